//! Numbers as Fortran writes them.

use crate::formats::text::POWERS_OF_TEN;

/// Also reads `1.5D+02`, `1.5-102` with its lost letter, and a decimal comma.
#[inline]
pub fn real(text: &[u8]) -> Option<f64> {
    fast_float2::parse(text).ok().or_else(|| respelled(text))
}

fn respelled(text: &[u8]) -> Option<f64> {
    let mut spelled = [0; 48];
    let mut length = 0;
    for (at, &byte) in text.iter().enumerate() {
        if matches!(byte, b'+' | b'-') && at > 0 && text[at - 1].is_ascii_digit() && text.len() - at == 4 {
            *spelled.get_mut(length)? = b'E';
            length += 1;
        }
        *spelled.get_mut(length)? = match byte {
            b'D' | b'd' => b'E',
            b',' => b'.',
            other => other,
        };
        length += 1;
    }
    fast_float2::parse(&spelled[..length]).ok()
}

/// Appends the digits at the start of `text` to `value`, which may wrap, and gives their count.
#[inline(always)]
fn digits(text: &mut &[u8], value: &mut u64) -> usize {
    let length = text.len();
    while let [digit @ b'0'..=b'9', rest @ ..] = *text {
        *value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        *text = rest;
    }
    length - text.len()
}

/// The value and the count of the digits with which eight bytes start, all at once.
#[inline(always)]
fn first_digits(bytes: &[u8; 8]) -> (u64, usize) {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let values = u64::from_le_bytes(*bytes) ^ (ONES * b'0' as u64);
    // Adding 118 sets the top bit of a value over 9. A carry spoils only the bytes after that one.
    let count = ((values | values.wrapping_add(ONES * 118)) & (ONES * 128)).trailing_zeros() / 8;
    let digits = values.unbounded_shl(64 - 8 * count);
    let twos = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    ((fours & 0xffff) * 10_000 + (fours >> 32), count as usize)
}

/// Takes a whole number without a sign off the start of `text`.
#[inline(always)]
pub fn leading_whole(text: &mut &[u8]) -> Option<i64> {
    if let Some((value, count @ 1..8)) = text.first_chunk().map(first_digits) {
        *text = &text[count..];
        return Some(value as i64);
    }
    let mut value = 0;
    (1..=18).contains(&digits(text, &mut value)).then_some(value as i64)
}

/// Takes a real off the start of `text`.
#[inline(always)]
pub fn leading_real(text: &mut &[u8]) -> Option<f64> {
    let (value, length) = short_real(text).or_else(|| fast_float2::parse_partial(*text).ok())?;
    *text = &text[length..];
    Some(value)
}

/// A real of few digits, with its length. They and its power of ten are exact, so it is rounded once.
#[inline(always)]
fn short_real(text: &[u8]) -> Option<(f64, usize)> {
    let is_negative = *text.first()? == b'-';
    let mut rest = &text[usize::from(is_negative)..];
    let mut mantissa = 0;
    let whole = digits(&mut rest, &mut mantissa);
    rest = rest.strip_prefix(b".")?;
    let decimals = digits(&mut rest, &mut mantissa);
    (1..=15).contains(&(whole + decimals)).then_some(())?;
    let mut power = -(decimals as i32);
    if let [b'E', sign @ (b'+' | b'-'), tens @ b'0'..=b'9', units @ b'0'..=b'9', ref after @ ..] = *rest {
        let exponent = i32::from(10 * (tens - b'0') + (units - b'0'));
        power += if sign == b'-' { -exponent } else { exponent };
        rest = after;
    }
    rest.first().is_none_or(|next| !next.is_ascii_alphanumeric()).then_some(())?;
    let scale = POWERS_OF_TEN[..16].get(power.unsigned_abs() as usize)?;
    let value = if power < 0 { mantissa as i64 as f64 / scale } else { mantissa as i64 as f64 * scale };
    Some((f64::from_bits(value.to_bits() | u64::from(is_negative) << 63), text.len() - rest.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_leading_real_is_the_standard_librarys() {
        for text in [
            "348.872E-03",
            "-0.",
            ".5",
            "-1.06995655E-02",
            "1.5E+123",
            "7",
            "1.5e3",
            "0.12345678901234567",
            "3.3E-30",
        ] {
            let line = format!("{text} 1");
            let mut rest = line.as_bytes();
            assert_eq!(
                leading_real(&mut rest).map(f64::to_bits),
                text.parse().ok().map(f64::to_bits),
                "{text}"
            );
            assert_eq!(rest, b" 1");
        }
    }

    #[test]
    fn a_leading_whole_ends_at_any_byte_that_is_no_digit() {
        for length in 0..=12 {
            let digits = &"909182736455"[..length];
            for next in (0..=255).filter(|next: &u8| !next.is_ascii_digit()) {
                let line = [digits.as_bytes(), &[next], b"99999999"].concat();
                let mut rest = &line[..];
                assert_eq!(leading_whole(&mut rest), digits.parse().ok(), "{digits} {next}");
                assert_eq!(rest.len(), 9);
            }
        }
    }

    #[test]
    fn fortrans_spellings_are_read() {
        let spelled = ["-1329.", "1.5D+02", "1.5-102", "2,5", "1-2", "OR"];
        let values = [Some(-1329.0), Some(150.0), Some(1.5e-102), Some(2.5), None, None];
        assert_eq!(spelled.map(|text| real(text.as_bytes())), values);
    }
}
