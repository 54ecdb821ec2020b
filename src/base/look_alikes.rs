//! The characters that a PDF gives in place of those that were typed.

use std::borrow::Cow;

const LIGATURES: [(char, &str); 6] = [('ﬀ', "ff"), ('ﬁ', "fi"), ('ﬂ', "fl"), ('ﬃ', "ffi"), ('ﬄ', "ffl"), ('ﬆ', "st")];
const SIGNS: [(char, char); 4] = [('∆', 'Δ'), ('∑', 'Σ'), ('ϵ', 'ε'), ('ℎ', 'h')];

/// Unicode's bold, italic and other mathematical letters repeat these rows, once for each style.
const LATIN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";

fn letter(c: char) -> Option<char> {
    let (first, row) = match u32::from(c) {
        0x1d400..=0x1d6a3 => (0x1d400, LATIN),
        0x1d6a8..=0x1d7c9 => (0x1d6a8, GREEK),
        _ => return SIGNS.iter().find(|&&(sign, _)| sign == c).map(|&(_, letter)| letter),
    };
    row.chars().cycle().nth((u32::from(c) - first) as usize)
}

/// `word` as it was typed. This is for keywords only, since two names may differ in just their style.
pub fn as_typed(word: &str) -> Cow<'_, str> {
    if word.is_ascii() {
        return word.into();
    }
    let mut typed = String::new();
    for c in word.chars() {
        match LIGATURES.iter().find(|&&(ligature, _)| ligature == c) {
            Some((_, letters)) => typed += letters,
            None => typed.push(letter(c).unwrap_or(c)),
        }
    }
    typed.into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use unicode_normalization::UnicodeNormalization;

    #[test]
    fn mathematical_letters_lose_their_style_as_unicode_says() {
        for c in ('\u{1d400}'..='\u{1d6a3}').chain('\u{1d6a8}'..='\u{1d7c9}') {
            let plain: String = c.to_string().nfkc().collect();
            let is_assigned = plain != c.to_string();
            assert!(!is_assigned || as_typed(&c.to_string()) == plain, "{c}");
        }
    }
}
