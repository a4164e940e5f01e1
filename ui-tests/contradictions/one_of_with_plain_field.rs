use fraise::Validate;

#[derive(Validate)]
#[validate(one_of(url, upload, library_id))]
struct Media {
    url: String,
    upload: Option<Vec<u8>>,
    library_id: Option<u64>,
}

fn main() {}
