//! Lines, words, columns and whole numbers in the text that solvers print.

use std::ops::Range;

/// Each line without its trailing blanks, with the offset at which it starts.
pub fn lines(text: &[u8]) -> impl Iterator<Item = (usize, &[u8])> + Clone {
    lines_in(text, 0..text.len())
}

/// The [`lines`] in a range of `text`. Their offsets count from the start of `text`.
pub fn lines_in(text: &[u8], range: Range<usize>) -> impl Iterator<Item = (usize, &[u8])> + Clone {
    let Range { start: mut next, end } = range;
    std::iter::from_fn(move || {
        let start = next;
        let rest = text.get(start..end).filter(|rest| !rest.is_empty())?;
        let length = memchr::memchr(b'\n', rest).unwrap_or(rest.len());
        next += length + 1;
        Some((start, rest[..length].trim_ascii_end()))
    })
}

/// The blank-separated words of a line.
pub fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// Some columns of a line, which may end before they do, without the blanks round them.
#[inline]
pub fn columns(line: &[u8], range: Range<usize>) -> &[u8] {
    line.get(range.start..range.end.min(line.len())).unwrap_or_default().trim_ascii()
}

/// A whole number that fills `field` but for blanks.
#[inline]
pub fn integer(field: &[u8]) -> Option<i64> {
    let (sign, digits) = match field.trim_ascii() {
        [b'-', digits @ ..] => (-1, digits),
        [b'+', digits @ ..] | digits => (1, digits),
    };
    if !(1..=18).contains(&digits.len()) {
        return None;
    }
    let push = |value: i64, digit: &u8| digit.is_ascii_digit().then(|| 10 * value + i64::from(digit - b'0'));
    digits.iter().try_fold(0, push).map(|value| sign * value)
}

/// What follows any spaces, which are skipped eight at a time.
#[inline(always)]
pub fn after_blanks(mut text: &[u8]) -> &[u8] {
    while let Some((word, rest)) = text.split_first_chunk::<8>() {
        match u64::from_le_bytes(*word) ^ u64::from_le_bytes([b' '; 8]) {
            0 => text = rest,
            others => return &text[others.trailing_zeros() as usize / 8..],
        }
    }
    &text[text.iter().take_while(|&&byte| byte == b' ').count()..]
}

/// A cell without the blanks and quotes round it.
#[inline]
pub fn unquoted(cell: &[u8]) -> &[u8] {
    match cell.trim_ascii() {
        [b'"', inner @ .., b'"'] => inner.trim_ascii(),
        cell => cell,
    }
}

/// Divides a `range` of `text` into runs of whole lines, each of at least `size` bytes but for the last.
pub fn runs_of_lines(text: &[u8], Range { mut start, end }: Range<usize>, size: usize) -> Vec<Range<usize>> {
    let mut runs = Vec::new();
    while start < end {
        let line_end = text.get(start + size..end).and_then(|rest| memchr::memchr(b'\n', rest));
        let next = line_end.map_or(end, |length| start + size + length + 1);
        runs.push(start..next);
        start = next;
    }
    runs
}

/// The powers of ten that a double holds exactly.
pub const POWERS_OF_TEN: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
    1e19, 1e20, 1e21, 1e22,
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_keep_their_offsets_in_the_whole_text() {
        let found: Vec<_> = lines_in(b"a\n b \r\n\ncde", 2..10).collect();
        assert_eq!(found, [(2, &b" b"[..]), (7, b""), (8, b"cd")]);
    }

    #[test]
    fn integers_are_whole_and_bounded() {
        let spelled = [" 12 ", "-1", "+3", "1.", "1 2", "", "-", "99999999999999999999"];
        let values = [Some(12), Some(-1), Some(3), None, None, None, None, None];
        assert_eq!(spelled.map(|text| integer(text.as_bytes())), values);
    }
}
