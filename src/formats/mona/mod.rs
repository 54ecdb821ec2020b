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
