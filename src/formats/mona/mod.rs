//! MONA's language in its two tree modes, `ws2s` and `m2l-tree`.

mod calls;
mod expressions;
mod meaning;
mod syntax;
mod terms;
mod tokens;
mod universes;

use crate::base::error::Result;
use crate::guided::Guide;
use crate::logic::Theory;

/// Whether `text` starts as only a MONA program does. One for strings counts, so that it is refused by name.
pub fn looks_like_mona(text: &str) -> bool {
    let mut tokens = tokens::Tokens::new(text);
    let first = tokens.take().text;
    ["ws1s", "ws2s", "m2l-str", "m2l-tree"].contains(&first) && tokens.eat(";")
        || ["var0", "var1", "var2", "ex0", "ex1", "ex2", "all0", "all1", "all2"].contains(&first) && text.contains(';')
}

pub fn read(text: &str) -> Result<Theory> {
    meaning::of(&syntax::program(text)?, text)
}

/// `top -> (left, right), left -> (left, left), ...`, as after MONA's `guide`.
pub fn read_guide(text: &str) -> Result<Guide> {
    let mut tokens = tokens::Tokens::new(text);
    let rules = syntax::guide(&mut tokens)?;
    tokens.eat(";");
    if !tokens.is_at_end() {
        return Err(tokens.expected("`,` or the end of the guide"));
    }
    universes::guide(&rules)
}

#[cfg(test)]
mod tests;
