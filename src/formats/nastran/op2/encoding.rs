//! An op2's words, of either width and byte order.

use std::ops::Range;

use crate::formats::nastran::record::Words;

/// How a file writes its words.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Encoding {
    /// The bytes in a word: 4 or 8.
    pub width: usize,
    big_endian: bool,
}

impl Encoding {
    /// Tells the encoding from the first block, which holds one word: 2 or 3.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        let (width, big_endian) = match *bytes.first_chunk()? {
            [width @ (4 | 8), 0, 0, 0] => (width.into(), false),
            [0, 0, 0, width @ (4 | 8)] => (width.into(), true),
            _ => return None,
        };
        let encoding = Self { width, big_endian };
        let block = bytes.get(4..8 + width)?;
        (matches!(encoding.view(block).integer(0)?, 2 | 3) && block[width..] == bytes[..4])
            .then_some(encoding)
    }

    /// The length that stands before and after a block. It takes four bytes in every file.
    pub fn block_length(self, bytes: &[u8]) -> Option<usize> {
        Self { width: 4, ..self }.view(bytes).integer(0).map(|length| length as u32 as usize)
    }

    pub fn view(self, bytes: &[u8]) -> View<'_> {
        View { bytes, encoding: self }
    }
}

/// Some bytes as words.
#[derive(Debug, Clone, Copy)]
pub struct View<'a> {
    bytes: &'a [u8],
    encoding: Encoding,
}

impl<'a> View<'a> {
    /// The words, if they are of the usual kind: 32 bits, least significant byte first.
    #[inline(always)]
    pub fn usual(&self) -> Option<UsualWords<'a>> {
        (self.encoding == Encoding { width: 4, big_endian: false })
            .then_some(UsualWords(self.bytes.as_chunks().0))
    }

    /// The `N` bytes that start at a word, least significant first.
    #[inline(always)]
    fn bytes_at<const N: usize>(&self, index: usize) -> Option<[u8; N]> {
        let start = index * self.encoding.width;
        let mut bytes: [u8; N] = self.bytes.get(start..start + N)?.try_into().ok()?;
        if self.encoding.big_endian {
            bytes.reverse();
        }
        Some(bytes)
    }

    /// A real of eight bytes, which takes two words of a 32-bit file.
    #[inline(always)]
    pub fn double(&self, index: usize) -> Option<f64> {
        self.bytes_at(index).map(f64::from_le_bytes)
    }

    /// Fills `values` from the words that start at `index`, if they all fit 32 bits.
    #[inline]
    pub fn small_integers(&self, index: usize, values: &mut [i32]) -> Option<()> {
        if let Some(UsualWords(words)) = self.usual() {
            let words = words.get(index..index + values.len())?;
            values.iter_mut().zip(words).for_each(|(value, word)| *value = i32::from_le_bytes(*word));
            return Some(());
        }
        for (value, index) in values.iter_mut().zip(index..) {
            *value = self.integer(index)?.try_into().ok()?;
        }
        Some(())
    }

    /// The characters in some words.
    pub fn text(&self, words: Range<usize>) -> Vec<u8> {
        let words = self.bytes.chunks_exact(self.encoding.width).take(words.end).skip(words.start);
        // Most 64-bit files pad four characters to a word; some fill it.
        let padded = words.clone().all(|word| word[4..].iter().all(|&byte| byte == b' '));
        words.flat_map(|word| if padded { &word[..4] } else { word }).copied().collect()
    }
}

impl Words for View<'_> {
    #[inline(always)]
    fn integer(&self, index: usize) -> Option<i64> {
        match self.encoding.width {
            4 => self.bytes_at(index).map(|bytes| i32::from_le_bytes(bytes).into()),
            _ => self.bytes_at(index).map(i64::from_le_bytes),
        }
    }

    #[inline(always)]
    fn real(&self, index: usize) -> Option<f64> {
        match self.encoding.width {
            4 => self.bytes_at(index).map(|bytes| f32::from_le_bytes(bytes).into()),
            _ => self.double(index),
        }
    }

    #[inline(always)]
    fn is_gauss(&self, index: usize) -> bool {
        self.bytes.get(index * self.encoding.width..).is_some_and(|word| word.starts_with(b"GAUS"))
    }
}

/// The words of most files, which are read without asking for each how it is encoded.
pub struct UsualWords<'a>(&'a [[u8; 4]]);

impl Words for UsualWords<'_> {
    #[inline(always)]
    fn integer(&self, index: usize) -> Option<i64> {
        self.0.get(index).map(|&word| i32::from_le_bytes(word).into())
    }

    #[inline(always)]
    fn real(&self, index: usize) -> Option<f64> {
        self.0.get(index).map(|&word| f32::from_le_bytes(word).into())
    }

    #[inline(always)]
    fn is_gauss(&self, index: usize) -> bool {
        self.0.get(index) == Some(b"GAUS")
    }
}
