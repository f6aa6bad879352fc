//! Lines and numbers as Fortran prints them.

use std::ops::Range;

use crate::formats::text::{POWERS_OF_TEN, runs_of_lines};
pub use crate::formats::text::{integer, lines, lines_in, words};
use crate::{Error, Result};

/// The size of the pieces in which text is parsed in parallel.
const PIECE: usize = 1 << 20;

/// Divides `text` from `start` on into runs of whole lines.
pub fn pieces(text: &[u8], start: usize) -> Vec<Range<usize>> {
    runs_of_lines(text, start..text.len(), PIECE)
}

/// Splits a row into the number that it starts with and the rest.
#[inline]
pub fn numbered(line: &[u8]) -> Option<(i64, &[u8])> {
    let line = line.trim_ascii_start();
    let (digits, rest) = line.split_at(line.iter().take_while(|byte| byte.is_ascii_digit()).count());
    Some((integer(digits).filter(|_| ends_number(rest))?, rest))
}

/// Fills `values` from the start of `text`, and gives their count and what is left. A negative
/// number may touch the one before it.
#[inline]
pub fn reals<'a>(text: &'a [u8], values: &mut [f64]) -> (usize, &'a [u8]) {
    let mut rest = text.trim_ascii_start();
    for (count, value) in values.iter_mut().enumerate() {
        let Some((number, after)) = real(rest) else { return (count, rest) };
        (*value, rest) = (number, after.trim_ascii_start());
    }
    (values.len(), rest)
}

#[inline]
fn real(text: &[u8]) -> Option<(f64, &[u8])> {
    let (value, length) = default_form(text).or_else(|| fast_float2::parse_partial::<f64, _>(text).ok())?;
    match &text[length..] {
        // An exponent of three digits takes the place of its letter.
        [sign @ (b'+' | b'-'), a @ b'1'..=b'3', b @ b'0'..=b'9', c @ b'0'..=b'9', rest @ ..]
            if ends_number(rest) && text[..length].contains(&b'.') =>
        {
            let exponent = integer(&[*a, *b, *c])? as i32;
            Some((value * 10f64.powi(if *sign == b'-' { -exponent } else { exponent }), rest))
        }
        rest => ends_number(rest).then_some((value, rest)),
    }
}

/// A number such as `-0.12345E+07`, with its length. Most of a listing is in this form, which is
/// read faster by its columns. Both factors are exact, so the result is correctly rounded.
#[inline(always)]
fn default_form(text: &[u8]) -> Option<(f64, usize)> {
    let minus = usize::from(*text.first()? == b'-');
    let [b'0', b'.', a, b, c, d, e, b'E', sign @ (b'+' | b'-'), rest @ ..] = &text[minus..] else {
        return None;
    };
    let (power, length) = match *rest {
        [b'0', tens, ones @ b'0'..=b'9', ..] => ([tens, ones], 12),
        [tens, ones, ..] => ([tens, ones], 11),
        _ => return None,
    };
    let digits = [*a, *b, *c, *d, *e, power[0], power[1]].map(|digit| i32::from(digit.wrapping_sub(b'0')));
    if digits.iter().fold(false, |bad, &digit| bad | (digit > 9))
        || text.get(minus + length).is_some_and(u8::is_ascii_digit)
    {
        return None;
    }
    let whole = f64::from(digits[..5].iter().fold(0, |whole, digit| 10 * whole + digit));
    let power = (10 * digits[5] + digits[6]) * if *sign == b'-' { -1 } else { 1 } - 5;
    let scale = POWERS_OF_TEN.get(power.unsigned_abs() as usize)?;
    Some(([1.0, -1.0][minus] * if power < 0 { whole / scale } else { whole * scale }, minus + length))
}

#[inline]
fn ends_number(rest: &[u8]) -> bool {
    matches!(rest.first(), None | Some(b' ' | b'\t' | b'-' | b'+'))
}

/// Refuses a table of fixed columns whose last row stops short, as its last number may be a stump.
pub fn check_last_row(text: &[u8]) -> Result<()> {
    let mut backwards = text.rsplit(|&byte| byte == b'\n');
    let last = backwards.next().unwrap_or_default();
    if numbered(last).is_none() || last.last().is_some_and(u8::is_ascii_whitespace) {
        return Ok(());
    }
    let rows = backwards.take(12).filter(|line| numbered(line).is_some());
    let lengths: Vec<_> = rows.take(3).map(|line| line.trim_ascii_end().len()).collect();
    // A plain number leaves the four columns of an exponent blank; a stump would start with `0.`.
    let number = last.rsplit(|byte| b" -".contains(byte)).next().unwrap_or_default();
    let is_plain = number.contains(&b'.') && !number.starts_with(b"0.")
        || number.iter().all(|byte| b"0.".contains(byte));
    let fits = |&length: &usize| length == last.len() || is_plain && length == last.len() + 4;
    if lengths.iter().any(fits) || lengths.iter().all(|&length| length < last.len()) {
        return Ok(());
    }
    Err(cut_off("in the middle of a row")
        .at_offset(text, text.len())
        .advise("Export it again; if the row is whole, put a line end after it"))
}

/// The error for a file that ends too soon; `place` follows "cut off".
pub fn cut_off(place: &str) -> Error {
    Error::input(format!("the file is cut off {place}")).advise("Export or copy it again")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(text: &str) -> Vec<f64> {
        let mut values = [0.0; 6];
        let (count, _) = reals(text.as_bytes(), &mut values);
        values[..count].to_vec()
    }

    #[test]
    fn numbers_may_touch_only_at_a_sign() {
        assert_eq!(numbers(" -0.25E+007-0.5E-01 10237.-101.5"), [-2.5e6, -0.05, 10237.0, -101.5]);
        assert_eq!(numbers(" 1.0 12345.67812345.678"), [1.0]);
        assert!((numbers("0.5-101-2.0")[0] / 0.5e-101 - 1.0).abs() < 1e-12);
    }

    #[test]
    fn the_default_form_reads_as_the_standard_library_does() {
        for power in -120..120 {
            for text in [format!("-0.98763E{power:+03}"), format!("0.10001E{power:+04}")] {
                assert_eq!(numbers(&format!("{text}-1.")), [text.parse().unwrap(), -1.0], "{text}");
            }
        }
    }

    #[test]
    fn a_stump_of_a_last_row_is_told_from_a_missing_line_end() {
        let ends = |last: &str| check_last_row(format!("   1  0.12345E+07\n   2  {last}").as_bytes()).is_ok();
        assert_eq!(["0.54321E+07", "54.321", "0.54321", "0.54321E+0"].map(ends), [true, false, false, false]);
        assert!(check_last_row(b"   1 0.12345E+07\n   2  54.321").is_ok());
    }
}
