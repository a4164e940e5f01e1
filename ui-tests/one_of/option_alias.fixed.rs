type Link = String;

#[derive(fraise::OneOf)]
enum Media {
    Url(Link),
    Size(u32),
}
