//! Numbers written as text: counted quickly, and parsed in parallel.

use rayon::prelude::*;

use super::Number;
use crate::Result;
use crate::formats::shown;
use crate::formats::vtk::damaged;

/// About how many bytes one task parses.
const CHUNK: usize = 128 * 1024;
/// How many bytes are counted at once: few enough for the count to fit a byte.
const STRIDE: usize = 256;
/// How many tuples are parsed before they are converted.
const RUN: usize = 512;

/// Text cut between words into chunks whose words have been counted.
pub struct Chunks<'a> {
    text: &'a [u8],
    /// Each chunk's first byte and the number of words before it; then the same for the end.
    marks: Vec<(usize, usize)>,
}

impl<'a> Chunks<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        let mut ends = vec![0];
        while let Some(&end) = ends.last().filter(|&&end| end < text.len()) {
            ends.push(word_end(text, text.len().min(end + CHUNK)));
        }
        let counts: Vec<_> = ends.par_windows(2).map(|ends| count_words(&text[ends[0]..ends[1]])).collect();
        let totals = counts.iter().scan(0, |total, count| {
            *total += count;
            Some(*total)
        });
        Self { text, marks: ends.into_iter().zip([0].into_iter().chain(totals)).collect() }
    }

    pub fn count(&self) -> usize {
        self.marks.last().map_or(0, |&(_, words)| words)
    }

    /// See [`Checked::fill`](super::Checked::fill). A tuple belongs to the chunk that it starts in.
    pub fn fill<N: Number, T: Send>(
        &self,
        width: usize,
        mut out: &mut [T],
        convert: impl Fn(&[N], &mut [T], usize) -> Result<()> + Sync,
    ) -> Result<()> {
        let share = |marks: &[(usize, usize)]| {
            let tuples = marks[1].1.div_ceil(width) - marks[0].1.div_ceil(width);
            Some((marks[0], out.split_off_mut(..tuples)?))
        };
        let tasks: Vec<_> = self.marks.windows(2).map_while(share).collect();
        let parse = |numbers: &mut Vec<N>, ((mut at, words), out): ((usize, usize), &mut [T])| {
            let first = words.div_ceil(width);
            for _ in words..first * width {
                at = word_end(self.text, word_start(self.text, at));
            }
            for (run, out) in out.chunks_mut(RUN).enumerate() {
                numbers.clear();
                for _ in 0..out.len() * width {
                    numbers.push(next_number(self.text, &mut at)?);
                }
                convert(numbers, out, first + run * RUN)?;
            }
            Ok(())
        };
        tasks.into_par_iter().map_init(Vec::new, parse).find_first(Result::is_err).unwrap_or(Ok(()))
    }
}

#[inline]
fn is_space(byte: u8) -> bool {
    byte <= b' '
}

/// The first byte from `at` on that is no white space, or the end.
#[inline]
pub fn word_start(text: &[u8], at: usize) -> usize {
    at + text[at..].iter().take_while(|&&byte| is_space(byte)).count()
}

/// The first white space from `at` on, or the end.
#[inline]
pub fn word_end(text: &[u8], at: usize) -> usize {
    at + text[at..].iter().take_while(|&&byte| !is_space(byte)).count()
}

fn count_words(text: &[u8]) -> usize {
    let Some((&first, rest)) = text.split_first() else { return 0 };
    let starts = |(before, bytes): (&[u8], &[u8])| {
        let starts =
            before.iter().zip(bytes).map(|(&before, &byte)| u8::from(is_space(before) & !is_space(byte)));
        usize::from(starts.fold(0, u8::wrapping_add))
    };
    usize::from(!is_space(first)) + text.chunks(STRIDE).zip(rest.chunks(STRIDE)).map(starts).sum::<usize>()
}

/// Passes over up to `count` numbers from `at`, stopping early at a word that is none. Gives how
/// many there were, and where the last ends.
pub fn skip_numbers(text: &[u8], mut at: usize, count: usize) -> (usize, usize) {
    let mut found = 0;
    while found < count && at < text.len() {
        let end = word_end(text, text.len().min(at + 8 * STRIDE));
        let stretch = &text[at..end];
        let lettered = stretch.iter().fold(false, |any, &byte| any | ((byte > b'9') & (byte | 0x20 != b'e')));
        let words = count_words(stretch);
        if !lettered && found + words < count {
            (found, at) = (found + words, end);
            continue;
        }
        for _ in 0..words.min(count - found) {
            let start = word_start(text, at);
            let end = word_end(text, start);
            if lettered && parse_unusual(&text[start..end]).is_none() {
                return (found, at);
            }
            (found, at) = (found + 1, end);
        }
        if found < count {
            at = end;
        }
    }
    (found, at)
}

#[inline]
fn next_number<N: Number>(text: &[u8], at: &mut usize) -> Result<N> {
    let start = word_start(text, *at);
    if let Some((number, length)) = N::parse_start(&text[start..])
        && text.get(start + length).is_none_or(|&byte| is_space(byte))
    {
        *at = start + length;
        return Ok(number);
    }
    *at = word_end(text, start);
    let word = &text[start..*at];
    parse_unusual(word)
        .map(N::from_float)
        .ok_or_else(|| damaged(format!("`{}` is not a number", shown(word))))
}

/// Any spelling of a number, among them Fortran's (`1.5D+02`, `1.5-102`) and those that Windows
/// programs have for what is not finite (`-nan(ind)`, `1.#INF`).
#[cold]
fn parse_unusual(word: &[u8]) -> Option<f64> {
    let (number, length) = fast_float2::parse_partial::<f64, _>(word).ok()?;
    let (digits, rest) = word.split_at(length);
    let scaled = |exponent: &[u8]| fast_float2::parse([digits, b"e", exponent].concat()).ok();
    match rest {
        [] => Some(number),
        [b'(', .., b')'] if number.is_nan() => Some(number),
        [b'#', b'I', b'N', b'F', ..] => Some(number * f64::INFINITY),
        [b'#', b'I' | b'Q' | b'S', b'N', ..] => Some(f64::NAN),
        [b'd' | b'D', exponent @ ..] => scaled(exponent),
        [b'+' | b'-', _, _, _] if digits.contains(&b'.') => scaled(rest),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(text: &str) -> Result<Vec<f64>> {
        let chunks = Chunks::new(text.as_bytes());
        let mut values = vec![0.0; chunks.count()];
        chunks.fill(1, &mut values, super::super::copy).map(|()| values)
    }

    #[test]
    fn unusual_spellings_are_numbers_and_decimal_commas_are_not() {
        assert_eq!(
            parsed(" +1.5D+02\t-2.5-102\r\n-1.#INF .5").unwrap(),
            [150.0, -2.5e-102, f64::NEG_INFINITY, 0.5]
        );
        assert!(parsed("NaN -nan(ind) 1.#QNAN -1.#IND00").unwrap().iter().all(|value| value.is_nan()));
        assert!(parsed("1 2,5").unwrap_err().to_string().contains("`2,5` is not a number"));
        assert!(parsed("1.5-2.5").is_err());
    }

    #[test]
    fn tuples_may_straddle_chunks() {
        let text: String = (0..7 * 20_000).map(|value| format!("{value} ")).collect();
        let mut tuples = vec![[0; 7]; 20_000];
        let convert = |numbers: &[i64], out: &mut [[i64; 7]], _| {
            out.copy_from_slice(numbers.as_chunks().0);
            Ok(())
        };
        Chunks::new(text.as_bytes()).fill(7, &mut tuples, convert).unwrap();
        assert!(tuples.as_flattened().iter().copied().eq(0..7 * 20_000));
    }

    #[test]
    fn skipping_stops_at_the_count_or_at_a_keyword() {
        let text = "1e3 nan ".repeat(1000) + &"7 ".repeat(3000) + "CELLS 1 2";
        assert_eq!(skip_numbers(text.as_bytes(), 0, 4000), (4000, 11_999));
        assert_eq!(skip_numbers(text.as_bytes(), 0, 5002), (5000, 13_999));
    }
}
