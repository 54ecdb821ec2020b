//! The operations on guided automata whose variables are matched by name. They agree with compiling the combined formula.

use super::formula::{Declared, Order};
use super::guided::{Guided, StateNames, fresh_letter};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::observer::Observer;
use crate::base::rich::Rich;
use crate::forest::Alphabet;
use crate::forest::marks::MarkOrder;
use crate::guided::bdd::MAX_TRACKS;
use crate::guided::plain::{label_tracks, spelling};
use crate::guided::product::Connective;
use crate::guided::steps::Built;
use crate::guided::{Gta, Guide, Padding, Region, Space, Track};
use std::rc::Rc;

fn noun(order: Order) -> &'static str {
    match order {
        Order::Boolean => "a Boolean",
        Order::Node => "a node",
        Order::Set => "a set",
    }
}

/// The spaces of `guide` in the order in which a search from the root meets them, which is the same for equal guides.
fn search_order(guide: &Guide) -> Vec<Space> {
    let mut order = vec![0];
    let mut next = 0;
    while let Some(&space) = order.get(next) {
        for child in guide.children[space] {
            order.extend((!order.contains(&child)).then_some(child));
        }
        next += 1;
    }
    order
}

/// For each space of `ours`, the space of `theirs` that has the same positions, if there always is one.
fn correspondence(ours: &Guide, theirs: &Guide) -> Option<Vec<Space>> {
    let mut image = vec![0; ours.children.len()];
    search_order(ours).into_iter().zip(search_order(theirs)).for_each(|(our, their)| image[our] = their);
    let agrees = |space: Space| ours.children[space].map(|child| image[child]) == theirs.children[image[space]];
    (ours.children.len() == theirs.children.len() && ours.spaces().all(agrees)).then_some(image)
}

impl Guided {
    /// The same automaton, with its spaces named and ordered as in `guide`.
    fn respaced(&self, guide: &Rc<Guide>) -> Option<Guided> {
        // A copy of a restriction would count as a new one in each product.
        if *guide == self.automaton.guide {
            return Some(self.clone());
        }
        let image = correspondence(guide, &self.automaton.guide)?;
        let own = &self.automaton;
        let automaton = Gta {
            guide: guide.clone(),
            counts: image.iter().map(|&space| own.counts[space]).collect(),
            rows: Rc::new(image.iter().map(|&space| own.rows[space].clone()).collect()),
            ..own.clone()
        };
        let moved = |region: &Region| guide.spaces().filter(|&space| region.contains(image[space])).collect();
        let tracks = self.tracks.iter().map(|track| Declared { region: moved(&track.region), ..track.clone() });
        let names = match &self.names {
            StateNames::Listed(names) => StateNames::Listed(image.iter().map(|&space| names[space].clone()).collect()),
            numbered => numbered.clone(),
        };
        let restrictions = self.restrictions.iter().map(|restriction| restriction.respaced(guide).map(Rc::new));
        let restrictions = restrictions.collect::<Option<_>>()?;
        Some(Guided { automaton, tracks: tracks.collect(), names, restrictions, ..self.clone() })
    }

    /// Its automaton on `tracks`, which has all of its own.
    fn on_tracks(&self, tracks: &[Declared], budget: &Budget) -> Result<Gta> {
        let place = |own: &Declared| tracks.iter().position(|track| track.name == own.name).unwrap_or(0) as Track;
        self.automaton.rearranged(&self.tracks.iter().map(place).collect::<Vec<_>>(), budget)
    }

    /// The same forests, with tracks that spell `labels`, if those are its own in another order or with their marks in one.
    fn with_labels(&self, labels: &Alphabet, budget: &mut Budget) -> Result<Option<Guided>> {
        let (own, _) = MarkOrder::of([labels]).respelled(&self.labels);
        let has_only_labels = self.tracks.len() == label_tracks(&own).len() && self.padding == Padding::None;
        if !has_only_labels || own.len() != self.labels.len() || own.len() != labels.len() {
            return Ok(None);
        }
        let Some(letters) = labels.names().map(|label| own.find(label).map(spelling)).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let plain = self.automaton.without_guide(budget)?.minimized(budget);
        let automaton = plain.to_budfa(labels.clone(), &letters, budget)?;
        Guided::of_budfa(&automaton, budget)?.guided_by(&self.automaton.guide, budget).map(Some)
    }

    /// Two bound variables of a subformula can have one name.
    fn check_names(&self) -> Result<()> {
        let is_repeated = |&(at, track): &(usize, &Declared)| self.track(&track.name) != Some(at as Track);
        self.tracks.iter().enumerate().find(is_repeated).map_or(Ok(()), |(_, track)| {
            Err(Error::new(format!("Two tracks are called {}, so they cannot be matched by name.", track.name)))
        })
    }

    /// Both, under one guide and on the tracks of either. `names` is what to call them.
    pub fn aligned(operands: [&Guided; 2], names: &[String; 2], budget: &mut Budget) -> Result<[Guided; 2]> {
        let ([ours, theirs], [first, second]) = (operands, names);
        operands.into_iter().try_for_each(Guided::check_names)?;
        let guide = &ours.automaton.guide;
        let mut theirs = theirs.respaced(guide).ok_or_else(|| {
            Error::new(format!(
                "The guides differ: {first} has {guide}, and {second} has {}. Bring them under one guide first, with guided(…, guide = \"{guide}\") or unguided(…).",
                theirs.automaton.guide
            ))
        })?;
        if !ours.labels.is_empty() && !theirs.labels.is_empty() && !ours.labels.names().eq(theirs.labels.names()) {
            theirs = theirs.with_labels(&ours.labels, budget)?.ok_or_else(|| {
                let [one, other] = [ours, &theirs].map(|operand| Rich::set(operand.labels.names()));
                Error::new(format!(
                    "The labels differ: {first} spells {one} on its tracks, and {second} spells {other}. Combine the languages first, as in guided(L & R)."
                ))
            })?;
        }
        // The label's bits stay in front.
        let [front, back] = if theirs.labels.len() > ours.labels.len() { [&theirs, ours] } else { [ours, &theirs] };
        let mut tracks = front.tracks.clone();
        for track in &back.tracks {
            let Some(known) = front.track(&track.name).map(|known| &front.tracks[known as usize]) else {
                tracks.push(track.clone());
                continue;
            };
            let name = &track.name;
            if known.order != track.order {
                let [one, other] = [known.order, track.order].map(noun);
                return Err(Error::new(format!("{name} is {one} in one automaton, but {other} in the other.")));
            } else if track.order == Order::Node && known.region != track.region {
                return Err(Error::new(format!("The node {name} lies in different universes in the two automata.")));
            }
        }
        if tracks.len() > MAX_TRACKS {
            return Err(Error::limit(format!("Together they have more tracks than the limit of {MAX_TRACKS}.")));
        }
        let labels = &front.labels;
        let widened = |operand: &Guided| -> Result<Guided> {
            let automaton = operand.on_tracks(&tracks, budget)?;
            Ok(Guided { automaton, tracks: tracks.clone(), labels: labels.clone(), ..operand.clone() })
        };
        Ok([widened(ours)?, widened(&theirs)?])
    }

    /// The product of aligned automata. It may still accept trees that are not meaningful.
    pub fn product(
        [one, other]: &[Guided; 2],
        connective: Connective,
        budget: &mut Budget,
        observer: &mut impl Observer<Built>,
    ) -> Result<Guided> {
        let is_new = |restriction: &&Rc<Guided>| !one.restrictions.iter().any(|own| Rc::ptr_eq(own, restriction));
        Ok(Guided {
            automaton: one.automaton.watched_product(&other.automaton, connective, budget, observer)?,
            padding: if one.padding == other.padding { one.padding } else { Padding::None },
            restrictions: one.restrictions.iter().chain(other.restrictions.iter().filter(is_new)).cloned().collect(),
            names: StateNames::Numbered(fresh_letter(&[one, other])),
            ..one.clone()
        })
    }

    /// The trees in which a node variable marks exactly one node of its region.
    fn single(&self, track: Track, budget: &mut Budget) -> Result<Gta> {
        let region = &self.tracks[track as usize].region;
        let count = |space: Space, [left, right]: [u32; 2], bit: usize| {
            (left + right + u32::from(bit == 1 && region.contains(space))).min(2)
        };
        Ok(Gta::from_steps(&self.automaton.guide, &[track], 0, &count, &|count| count == 1, budget)?.minimized(budget))
    }

    /// Without the trees that are not meaningful. `None` if it accepts none of those.
    pub fn narrowing(&self, budget: &mut Budget) -> Result<Option<Guided>> {
        let mut bounds = Vec::new();
        for restriction in &self.restrictions {
            bounds.push(restriction.on_tracks(&self.tracks, budget)?);
        }
        for (_, track) in self.tracks.iter().zip(0..).filter(|(variable, _)| variable.order == Order::Node) {
            bounds.push(self.single(track, budget)?);
        }
        let mut narrowed = None::<Gta>;
        for bound in bounds {
            let so_far = narrowed.as_ref().unwrap_or(&self.automaton);
            if !so_far.product(&bound, Connective::Without, budget)?.is_empty() {
                narrowed = Some(so_far.product(&bound, Connective::And, budget)?.minimized(budget));
            }
        }
        Ok(narrowed.map(|automaton| self.with(automaton)))
    }

    pub fn narrowed(self, budget: &mut Budget) -> Result<Guided> {
        Ok(self.narrowing(budget)?.unwrap_or(self))
    }

    pub fn complement(&self, budget: &mut Budget) -> Result<Guided> {
        Guided { automaton: self.automaton.clone().complemented(), ..self.clone() }.narrowed(budget)
    }

    /// The trees that some value of a variable completes to an accepted one.
    pub fn projection(&self, track: Track, budget: &mut Budget, observer: &mut impl Observer<Built>) -> Result<Guided> {
        let name = self.track_name(track);
        if (track as usize) < label_tracks(&self.labels).len() {
            return Err(Error::new(format!("The track {name} is a bit of the label, and no variable.")));
        }
        let projected = self.automaton.watched_projection(track, self.padding, budget, observer)?;
        let mut result = self.with(projected.with_tracks(|other| other - Track::from(other > track)));
        result.tracks.remove(track as usize);
        let bound: Vec<Rc<Guided>> = result.restrictions.extract_if(.., |own| own.track(name).is_some()).collect();
        if !bound.is_empty() {
            // One value must meet them all.
            let all = Guided { restrictions: bound, ..self.with(Gta::constant(&self.automaton.guide, true)) };
            let met = Guided { restrictions: Vec::new(), ..all.narrowed(budget)? };
            result.restrictions.push(Rc::new(met.projection(track, budget, &mut ())?));
        }
        Ok(result)
    }

    fn is_confined_node(&self, variable: &Declared) -> bool {
        variable.order == Order::Node && variable.region != self.automaton.guide.everywhere()
    }

    /// Whether a node variable is kept to some of the spaces.
    pub fn has_confined_nodes(&self) -> bool {
        self.tracks.iter().any(|variable| self.is_confined_node(variable))
    }

    /// The minimal automaton for the same trees under another guide.
    pub fn guided_by(&self, guide: &Rc<Guide>, budget: &mut Budget) -> Result<Guided> {
        if let Some(same) = self.respaced(guide) {
            return Ok(same.with(same.automaton.clone().minimized(budget)));
        }
        // A region means nothing under the new guide, so a restriction keeps a node in its old one.
        let mut restrictions = Vec::new();
        let mut tracks = self.tracks.clone();
        for (variable, track) in tracks.iter_mut().zip(0..) {
            let is_confined = self.is_confined_node(variable);
            variable.region = guide.everywhere();
            if is_confined {
                let single = self.single(track, budget)?.with_tracks(|_| 0).guided_by(guide, budget)?;
                let alone = [variable.clone()].into_iter();
                restrictions.push(Rc::new(Guided::new(single, &Default::default(), alone, self.padding)));
            }
        }
        for restriction in &self.restrictions {
            restrictions.push(Rc::new(restriction.guided_by(guide, budget)?));
        }
        let padding = if self.padding == Padding::Trailing { Padding::None } else { self.padding };
        Guided { tracks, restrictions, padding, ..self.with(self.automaton.guided_by(guide, budget)?) }.narrowed(budget)
    }
}
