//! The guide, and the universes: separate trees that hang side by side below a hat of unused positions.

use super::program::Program;
use super::tokens::Token;
use crate::base::error::{Error, Result};
use crate::base::{did_you_mean, grouped};
use crate::guided::guide::MAX_SPACES;
use crate::guided::{Guide, Region, Space};
use crate::logic::Theory;
use std::rc::Rc;

fn too_many(at: &Token) -> Error {
    let limit = grouped(MAX_SPACES as u64);
    Error::limit(format!("The guide has more state spaces than the limit of {limit}.")).or_at(at.span.clone())
}

pub fn guide(rules: &[[Token; 3]]) -> Result<Guide> {
    rules.get(MAX_SPACES).map_or(Ok(()), |rule| Err(too_many(&rule[0])))?;
    let names: Vec<String> = rules.iter().map(|rule| rule[0].text.into()).collect();
    let space = |token: &Token| {
        names.iter().position(|name| name == token.text).ok_or_else(|| {
            let hint = did_you_mean(token.text, names.iter().map(String::as_str));
            Error::at(token.span.clone(), format!("The guide does not say what lies below {}.{hint}", token.text))
        })
    };
    let children = rules.iter().map(|[_, left, right]| Ok([space(left)?, space(right)?])).collect::<Result<_>>()?;
    let guide = Guide { names: names.clone(), children };
    let reached = guide.below(0);
    for (position, [name, ..]) in rules.iter().enumerate() {
        if space(name)? != position {
            return Err(Error::at(name.span.clone(), format!("The guide has a rule for {} already.", name.text)));
        }
        if !reached.contains(position) {
            let message = format!("No position lies in {}. The first rule is that of the root.", name.text);
            return Err(Error::at(name.span.clone(), message));
        }
    }
    Ok(guide)
}

/// A balanced hat over universes of one space each, and the way to each.
fn default_guide(names: &[&str]) -> (Guide, Vec<Vec<u8>>) {
    let hats = names.len() - 1;
    let children = (0..=2 * hats).map(|space| if space < hats { [2 * space + 1, 2 * space + 2] } else { [space; 2] });
    let hat_names = (0..hats).map(|hat| if hats == 1 { "hat".into() } else { format!("hat{hat}") });
    let path = |space: Space| (0..(space + 1).ilog2()).rev().map(|bit| ((space + 1) >> bit & 1) as u8).collect();
    let names = hat_names.chain(names.iter().map(|name| name.to_string())).collect();
    (Guide { names, children: children.collect() }, (hats..=2 * hats).map(path).collect())
}

/// Gives `theory` its guide, and returns each universe's spaces. A program without universes has one, without a hat.
pub fn arrange(program: &Program, theory: &mut Theory) -> Result<Vec<Region>> {
    let universes = &program.universes;
    if let Some((name, _)) = universes.iter().find(|(_, path)| path.is_some() == program.guide.is_empty()) {
        let rule = "A universe has a position, as in `universe u:0, v:1`, just if the program has a guide.";
        return Err(Error::at(name.span.clone(), rule));
    }
    universes.get(MAX_SPACES / 2).map_or(Ok(()), |(name, _)| Err(too_many(name)))?;
    let names: Vec<&str> = universes.iter().map(|(name, _)| name.text).collect();
    let (guide, paths) = match (program.guide.first(), names.is_empty()) {
        (None, true) => return Ok(vec![Region::root()]),
        (None, false) => default_guide(&names),
        (Some(rule), true) => {
            return Err(Error::at(rule[0].span.clone(), "A guide needs universes, as in `universe u:0, v:1`."));
        }
        (Some(_), false) => (guide(&program.guide)?, universes.iter().filter_map(|(_, path)| path.clone()).collect()),
    };
    let mut regions = Vec::new();
    let mut hats = Vec::new();
    for path in &paths {
        let root = path.iter().fold(0, |space, &side| {
            hats.push(space);
            guide.children[space][side as usize]
        });
        regions.push(guide.below(root));
    }
    theory.hats = hats.into_iter().collect();
    let mut taken = theory.hats.clone();
    for (((name, _), path), region) in universes.iter().zip(&paths).zip(&regions) {
        if region.meets(&taken) {
            let message =
                format!("{} shares a state space with another universe, or with the positions above one.", name.text);
            return Err(Error::at(name.span.clone(), message));
        }
        taken = taken.union(region);
        let beside = |length: usize| [&path[..length], &[1 - path[length]]].concat();
        if let Some(gap) = (0..path.len()).map(beside).find(|beside| !paths.iter().any(|path| path.starts_with(beside)))
        {
            let gap: String = gap.iter().map(u8::to_string).collect();
            return Err(Error::at(name.span.clone(), format!("No universe lies at or below the position {gap}.")));
        }
    }
    theory.guide = Rc::new(guide);
    theory.universes = names.iter().map(|name| name.to_string()).zip(paths).collect();
    Ok(regions)
}
