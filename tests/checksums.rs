//! The checksums, against worked values and against their definitions written out plainly.

mod common;

use fraise::Validate;

#[derive(Validate)]
struct Luhn<'a>(#[validate(checksum = "luhn")] &'a str);

#[derive(Validate)]
struct Mod97<'a>(#[validate(checksum = "mod97")] &'a str);

#[derive(Validate)]
struct Isin<'a>(#[validate(checksum = "isin")] &'a str);

fn verdicts(text: &str) -> [bool; 3] {
    [Luhn(text).is_valid(), Mod97(text).is_valid(), Isin(text).is_valid()]
}

fn by_definition(text: &str) -> [bool; 3] {
    let values: Option<Vec<u32>> = text.replace([' ', '-'], "").chars().map(|c| c.to_digit(36)).collect();
    let Some(values) = values else { return [false; 3] };
    let digits = |values: &[u32]| -> Vec<u32> {
        values.iter().flat_map(|&value| if value < 10 { vec![value] } else { vec![value / 10, value % 10] }).collect()
    };
    let weighted = digits(&values).into_iter().rev().zip([1, 2].into_iter().cycle()).map(|(digit, by)| digit * by);
    let luhn = weighted.map(|product| product / 10 + product % 10).sum::<u32>() % 10 == 0;
    let mod97 = match &*values {
        [10..36, 10..36, tens @ 0..10, units @ 0..10, account @ ..] => {
            let number = digits(&[account, &values[..4]].concat());
            (2..=98).contains(&(10 * tens + units))
                && (1..=30).contains(&account.len())
                && number.iter().fold(0, |rest, digit| (10 * rest + digit) % 97) == 1
        }
        _ => false,
    };
    [
        luhn && values.len() >= 2 && values.iter().all(|&value| value < 10),
        mod97,
        luhn && values.len() == 12 && matches!(*values, [10..36, 10..36, .., 0..10]),
    ]
}

#[test]
fn worked_values_pass_their_own_checksum_and_no_other() {
    for text in ["18", "00", "4111111111111111", "4111-1111 1111-1111", "378282246310005"] {
        assert_eq!(verdicts(text), [true, false, false], "{text}");
    }
    for text in ["GB82WEST12345698765432", "gb82 west 1234 5698 7654 32"] {
        assert_eq!(verdicts(text), [false, true, false], "{text}");
    }
    for text in ["US0378331005", "us-037833100-5"] {
        assert_eq!(verdicts(text), [false, false, true], "{text}");
    }
    for text in ["", " - ", "0", "19", "1\t8", "١٨", "4111111111111112", "GB82WEST12345698765423", "US0378331006"] {
        assert_eq!(verdicts(text), [false; 3], "{text}");
    }
}

/// 00, 01 and 99 leave the same remainders as 97, 98 and 02, but no IBAN has them.
#[test]
fn mod97_has_one_pair_of_check_digits_for_each_account() {
    for account in 0..100 {
        let passing: Vec<_> = (0..100).filter(|check| Mod97(&format!("XX{check:02}{account}")).is_valid()).collect();
        assert!(matches!(*passing, [2..=98]), "{account}: {passing:?}");
    }
}

#[test]
fn any_text_gets_the_verdict_of_the_definition() {
    let (rng, cases) = &mut common::seeded(20_000);
    let mut passed = [0; 3];
    for _ in 0..(*cases).max(20_000) {
        let mut text: Vec<char> = (0..[0, 2][rng.usize(..2)]).map(|_| rng.alphabetic()).collect();
        let (len, has_letters) = ([10, rng.usize(..36)][rng.usize(..2)], rng.u8(..3) == 0);
        text.extend((0..len).map(|_| if has_letters && rng.bool() { rng.alphabetic() } else { rng.digit(10) }));
        if rng.u8(..3) == 0 {
            let stray = [' ', '-', '/', ':', rng.char('\0'..='\u{FF}'), rng.char(..)][rng.usize(..6)];
            text.insert(rng.usize(..=text.len()), stray);
        }
        let text: String = text.into_iter().collect();
        let expected = by_definition(&text);
        assert_eq!(verdicts(&text), expected, "{text:?}");
        passed = [0, 1, 2].map(|index| passed[index] + usize::from(expected[index]));
    }
    assert!(passed.iter().all(|&count| count >= 10), "{passed:?}");
}
