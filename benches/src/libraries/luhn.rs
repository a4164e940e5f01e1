/// What fraise's `luhn` accepts.
pub fn luhn(text: &str) -> bool {
    const DOUBLED: [u32; 10] = [0, 2, 4, 6, 8, 1, 3, 5, 7, 9];
    let (mut sum, mut count) = (0, 0_usize);
    for byte in text.bytes().rev() {
        match byte {
            b'0'..=b'9' if count % 2 == 1 => sum += DOUBLED[usize::from(byte - b'0')],
            b'0'..=b'9' => sum += u32::from(byte - b'0'),
            b' ' | b'-' => continue,
            _ => return false,
        }
        count += 1;
    }
    count >= 2 && sum % 10 == 0
}
