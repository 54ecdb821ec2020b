//! Finds each of a teacher's exercises in a submission, and tells how the student's copy of it differs.

use super::exercise::Exercise;
use super::sheet::id_of;
use crate::base::notes::Notes;
use crate::workbook::Document;
use crate::workbook::syntax::card::EXERCISE;
use std::rc::Rc;

/// The evidence that a part answers an exercise, the surest first.
#[derive(Clone, Copy)]
enum Evidence {
    Id,
    TitleAndWords,
    Place,
    Title,
}

fn words(workbook: &Document) -> Option<String> {
    workbook.card(EXERCISE).map(|(card, _)| card.texts("task").collect())
}

/// For each exercise as it is handed out, the place of its answer among `parts`. No part answers two.
///
/// If both sides are a lone exercise, only another id parts them.
pub fn counterparts(handouts: &[Document], parts: &[Rc<Document>], is_lone: bool) -> Vec<Option<usize>> {
    let mut places = vec![None; handouts.len()];
    for evidence in [Evidence::Id, Evidence::TitleAndWords, Evidence::Place, Evidence::Title] {
        for (number, handout) in handouts.iter().enumerate() {
            let fits = |&place: &usize| {
                let part = &parts[place];
                let lacks_id = id_of(handout).is_empty() || id_of(part).is_empty();
                let has_title = part.title() == handout.title();
                match evidence {
                    Evidence::Id => !lacks_id && id_of(part) == id_of(handout),
                    Evidence::TitleAndWords => lacks_id && has_title && words(part) == words(handout),
                    Evidence::Place => lacks_id && place == number && (is_lone || has_title || part.title().is_none()),
                    Evidence::Title => lacks_id && has_title,
                }
            };
            let fitting: Vec<usize> =
                (0..parts.len()).filter(|&place| !places.contains(&Some(place))).filter(fits).collect();
            let is_clear = fitting.len() == 1 || matches!(evidence, Evidence::Id);
            if places[number].is_none() && is_clear {
                places[number] = fitting.first().copied();
            }
        }
    }
    places
}

/// Notes that the student may have answered another question than the one that is marked.
pub fn differences(handout: &Document, part: &Document) -> Notes {
    let mut notes = Notes::default();
    let (Ok(ours), Ok(theirs)) = (Exercise::required(handout), Exercise::required(part)) else { return notes };
    if !theirs.is_handed_out() {
        return notes;
    }
    if theirs.task != ours.task || words(part) != words(handout) {
        notes.add("The student's copy has another task than yours.");
    } else if theirs.step != ours.step {
        notes.add(format!("The student was asked at step {}, and your copy asks at step {}.", theirs.step, ours.step));
    }
    if theirs.title(part) != ours.title(handout) {
        notes.add(format!("The student's exercise has another title, “{}”.", theirs.title(part)));
    }
    notes
}
