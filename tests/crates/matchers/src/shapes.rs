//! The shape of each format and checksum holds every accepted text, and no other if it is exact.

use fraise::__private::format as check;
use fraise_engine::format::{Checksum, EmailOptions, Format, Shape};
use fraise_engine::pattern::Pattern;

use crate::{cases, rng, texts};

/// Tries texts near the shape's own, and near those of `looser`, which owes nothing to the shape.
fn compare(name: &str, shape: &Shape, looser: &str, accepts: impl Fn(&str) -> bool) {
    let rng = &mut rng();
    let patterns: Vec<_> = shape.patterns.iter().map(|source| Pattern::compile(source).unwrap()).collect();
    let sources = [patterns[0].clone(), Pattern::compile(looser).unwrap()];
    let mut verdicts = [0; 2];
    for _ in 0..cases(3000) {
        let text = texts::near(&sources[rng.usize(..2)], rng);
        let (accepted, fits) = (accepts(&text), patterns.iter().all(|pattern| pattern.is_match(&text)));
        assert!(if shape.exact { fits == accepted } else { fits || !accepted }, "{name} on {text:?}: {accepted}");
        verdicts[usize::from(accepted)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 0), "{name}: {verdicts:?}");
}

#[test]
fn formats_have_their_shapes() {
    let quad = r"[0-2]?\d?\d(\.[0-2]?\d?\d){3}";
    let ip = format!("^(:?([0-9a-f]{{1,4}}:){{0,8}}:?([0-9A-F]{{1,4}}:){{0,3}}([0-9a-f]{{0,4}}|{quad})|{quad})$");
    let date = r"\d\d(00|\d\d)-(02|[01]\d)-(29|[0-3]\d)";
    let time = r"[0-2]?\d:[0-6]\d(:[0-6]\d(\.\d{0,4})?)?Z?";
    for format in Format::ALL {
        let (accepts, looser): (fn(&str) -> bool, String) = match format {
            Format::Email(_) => (check::email, r"^[!-~]{1,3}a{0,64}@([a-z-]{1,64}\.){0,4}[a-z]{1,64}$".into()),
            #[cfg(feature = "url")]
            Format::Url => (check::url, r"^[\x00- ]?[a-z\t][!-~\n]{0,3}:/{0,2}[a-z]*$".into()),
            #[cfg(not(feature = "url"))]
            Format::Url => continue,
            Format::Uuid => (check::uuid, "^[0-9a-f]{7,9}(-[0-9A-F]{4}){3}-[0-9a-f]{11,13}$".into()),
            Format::Ip => (check::ip, ip.clone()),
            Format::Ipv4 => (check::ipv4, ip.clone()),
            Format::Ipv6 => (check::ipv6, ip.clone()),
            Format::Date => (check::date, format!("^{date}$")),
            Format::DateTime => {
                (check::date_time, format!(r"^{date}[Tt ][0-2]\d:[0-6]\d:[0-6]\d(\.\d*)?([Zz]|[+-][0-2]\d:[0-6]\d)$"))
            }
            Format::Hostname => (check::hostname, r"^([a-z0-9_-]{0,64}\.){0,4}([a-z-]{0,64}|\d{1,3})$".into()),
            Format::LocalDateTime => (check::local_date_time, format!(r"^[01]{{0,2}}({date}|0000-01-01)[Tt ]{time}$")),
            Format::Time => (check::time, format!("^{time}$")),
            Format::Base64 => (check::base64, "^[A-Za-z0-9+/_]{0,8}={0,3}$".into()),
            Format::Phone => (check::phone, r"^\+?\d{0,17}$".into()),
            Format::NotBlank => (check::not_blank, r"^[\s\x1F\x85\u180E\u200B]{0,2}$".into()),
            Format::Ascii => (check::ascii, "^.*$".into()),
            Format::Alphanumeric => (check::alphanumeric, r"^\w*$".into()),
        };
        compare(format.name(), &format.shape(), &looser, accepts);
    }
}

#[test]
fn emails_have_their_shapes_under_every_choice_of_options() {
    for choice in 0..8 {
        let [strict, dotless, international] = [1, 2, 4].map(|bit| choice & bit != 0);
        let options = EmailOptions { strict, dotless, international };
        let accepts = |text: &str| check::email_with(text, check::EmailOptions { strict, dotless, international });
        let looser = r"^[a.é]{1,4}a{0,62}@([a1é-]{1,64}\.){0,4}([aé]{1,64}|[a1]{1,2})$";
        compare(&format!("{options:?}"), &Format::Email(options).shape(), looser, accepts);
    }
}

/// The prover takes it that a URL has one of the schemes exactly if it has their shape.
#[cfg(feature = "url")]
#[test]
fn the_shape_of_schemes_decides_among_urls() {
    let schemes = ["ab", "a+b.-1"];
    let shape = Shape { exact: true, ..Shape::of_url(&schemes.map(String::from)) };
    let pattern = Pattern::compile(&shape.patterns[0]).unwrap();
    let accepts = |text: &str| if check::url(text) { check::url_with(text, &schemes) } else { pattern.is_match(text) };
    compare("schemes", &shape, r"^[\x00- ]?[aAbB\t]{1,3}:[a-z]*$", accepts);
}

#[test]
fn checksums_have_their_shapes() {
    for checksum in Checksum::ALL {
        let looser = match checksum {
            Checksum::Luhn => "^[0-9 -]{0,20}$",
            Checksum::Mod97 => r"^-?[A-Za-z]{2} ?\d\d[0-9A-Za-z]{0,32}$",
            Checksum::Isin => "^[A-Za-z]{1,2}[0-9A-Z ]{9,11}$",
        };
        compare(checksum.name(), &checksum.shape(), looser, |text| checksum.accepts(text));
    }
}
