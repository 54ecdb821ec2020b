//! Refuses a name that is declared twice.

use super::program::Program;
use super::tokens::Token;
use crate::base::error::{Error, Result};
use rustc_hash::FxHashSet;

/// The names of one list must differ.
pub fn distinct<'a, 'b: 'a>(names: impl IntoIterator<Item = &'a Token<'b>>) -> Result<()> {
    let mut seen = FxHashSet::default();
    match names.into_iter().find(|name| !seen.insert(name.text)) {
        Some(name) => Err(Error::at(name.span.clone(), format!("{} is declared already.", name.text))),
        None => Ok(()),
    }
}

/// As in MONA, all that a program declares shares one scope, but for the variants and components of its types.
pub fn check(program: &Program) -> Result<()> {
    let skeleton = Token { text: "$", span: 0..0 };
    let mut globals = Vec::new();
    globals.extend(program.has_skeleton.then_some(&skeleton));
    globals.extend(program.guide.iter().map(|[space, ..]| space));
    globals.extend(program.universes.iter().map(|(name, _)| name));
    globals.extend(program.types.iter().map(|own| &own.name));
    globals.extend(program.typed_universes.iter().map(|[name, _]| name));
    globals.extend(program.constants.iter().map(|(name, _)| name));
    globals.extend(program.variables.iter().flat_map(|variables| &variables.names).map(|(name, _)| name));
    globals.extend(program.predicates.iter().map(|predicate| &predicate.name));
    globals.sort_by_key(|name| name.span.start);
    distinct(globals)?;
    for own in &program.types {
        distinct(own.variants.iter().map(|(name, _)| name))?;
        for (_, components) in &own.variants {
            distinct(components.iter().map(|[name, _]| name))?;
        }
    }
    Ok(())
}
