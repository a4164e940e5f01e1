use fraise::Validate;

#[derive(Validate)]
#[validate(one_of(url, upload))]
struct Media {
    #[validate(length(min = 1))]
    url: Option<String>,
    upload: Option<Vec<u8>>,
}

fn main() {}
