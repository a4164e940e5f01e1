macro_rules! types {
    ($derive:path) => {
        #[derive(serde::Deserialize, $derive)]
        pub struct Scalars {
            #[validate(length(min = 1, max = 50))]
            name: String,
            #[validate(length(min = 3, max = 128))]
            title: String,
            #[validate(length(min = 2, max = 50))]
            city: String,
            #[validate(length(max = 500))]
            bio: String,
            #[validate(range(min = 18, max = 120))]
            age: u8,
            #[validate(range(min = 1, max = 1000))]
            quantity: u32,
            #[validate(range(min = 0.0, max = 5.0))]
            rating: f64,
            #[validate(range(min = -100_000, max = 100_000))]
            offset: i64,
        }

        #[derive(serde::Deserialize, $derive)]
        pub struct Signup {
            #[validate(pattern = "^[a-z][a-z0-9_]{2,29}$")]
            user_name: String,
            #[validate(pattern = r"^[a-zA-Z0-9._%+-]+@[a-zA-Z0-9.-]+\.[a-zA-Z]{2,}$")]
            email: String,
            #[validate(pattern = "^[0-9]{3}-[0-9]{3}-[0-9]{4}$")]
            phone: String,
            #[validate(length(min = 8, max = 128))]
            password: String,
            #[validate(range(min = 13, max = 120))]
            age: u8,
            #[validate(checksum = "luhn")]
            card: String,
        }

        #[derive(serde::Deserialize, $derive)]
        pub struct Order {
            #[validate(length(min = 1, max = 500), nested)]
            items: Vec<Item>,
        }

        #[derive(serde::Deserialize, $derive)]
        pub struct Item {
            #[validate(pattern = "^[A-Z]{3}-[0-9]{4}$")]
            sku: String,
            #[validate(range(min = 1, max = 1000))]
            quantity: u32,
        }
    };
}

types!(fraise::Validate);

/// The same types with the derive for validator's trait.
pub mod bridge {
    types!(fraise::validator::Validate);
}
