//! MONA's language: WS1S and M2L on strings, WS2S and M2L on trees, and recursive types.

mod calls;
mod expressions;
mod meaning;
mod names;
mod numbers;
mod program;
mod syntax;
mod terms;
mod tokens;
mod typed_guide;
mod types;
mod universes;

pub use program::included_files;

use crate::base::error::Result;
use crate::guided::Guide;
use crate::logic::Theory;

/// Whether `text` starts as only a MONA program does.
pub fn looks_like_mona(text: &str) -> bool {
    const DECLARATIONS: [&str; 9] = ["var0", "var1", "var2", "ex0", "ex1", "ex2", "all0", "all1", "all2"];
    let mut tokens = tokens::Tokens::new(text);
    let first = tokens.take().text;
    let is_defined = tokens.clone().name("").is_ok() && ["(", "="].contains(&tokens.second());
    match first {
        _ if program::HEADERS.iter().any(|(header, ..)| *header == first) => tokens.eat(";"),
        "pred" | "macro" | "const" => is_defined && text.contains(';'),
        "include" => tokens.file_name().is_ok(),
        "~" | "(" => {
            text.contains(';')
                && std::iter::repeat_with(|| tokens.take().text)
                    .find(|word| !["~", "("].contains(word))
                    .is_some_and(|word| DECLARATIONS.contains(&word))
        }
        _ => DECLARATIONS.contains(&first) && text.contains(';'),
    }
}

/// Whether `text` is a program without a fault, however it starts.
pub fn is_program(text: &str) -> bool {
    // The reader recurses, and so is kept from deep trees. Their first tokens show them.
    const MAX_DEPTH: isize = 16;
    const TOKENS_LOOKED_AT: usize = 1_000;
    let words = || {
        let mut tokens = tokens::Tokens::new(text);
        std::iter::repeat_with(move || tokens.take().text).take_while(|word| !word.is_empty())
    };
    let mut depth = 0;
    let is_too_deep = |word: &str| {
        depth += isize::from(word == "(") - isize::from(word == ")");
        depth > MAX_DEPTH
    };
    if !text.contains(';') || words().take(TOKENS_LOOKED_AT).take_while(|&word| word != ";").any(is_too_deep) {
        return false;
    }
    read_main(text).is_ok() && words().any(|word| word == ";")
}

/// Whether `text` declares or binds a variable as MONA does. It may have faults.
pub fn has_mona_words(text: &str) -> bool {
    if !text.contains(';') {
        return false;
    }
    let mut tokens = tokens::Tokens::new(text);
    while !tokens.is_at_end() {
        let word = tokens.take().text;
        let has_order = |stem: &str| syntax::order_after(word, stem).is_some();
        let binds = ["var", "ex", "all", "let"].into_iter().any(has_order) || ["allpos", "lastpos"].contains(&word);
        let is_name_next = || tokens.next.text == "[" || tokens.clone().name("").is_ok();
        if binds && is_name_next() || has_order("defaultwhere") && tokens.next.text == "(" {
            return true;
        }
    }
    false
}

pub fn read(text: &str) -> Result<Theory> {
    meaning::of(&program::program(text)?, text, true)
}

/// Quicker, but the outline lacks the predicates.
pub fn read_main(text: &str) -> Result<Theory> {
    meaning::of(&program::program(text)?, text, false)
}

/// `top -> (left, right), left -> (left, left), ...`, as after MONA's `guide`.
pub fn read_guide(text: &str) -> Result<Guide> {
    let mut tokens = tokens::Tokens::new(text);
    let rules = program::guide(&mut tokens)?;
    tokens.eat(";");
    if !tokens.is_at_end() {
        return Err(tokens.expected("`,` or the end of the guide"));
    }
    universes::guide(&rules)
}

#[cfg(test)]
mod tests;
