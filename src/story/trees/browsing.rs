//! A list of rules to look through: its graph, or else a neighbourhood over the rules that a search finds.

use super::rules::{Lit, MAX_LISTED_RULES, RuleBook, Rules};
use crate::base::error::Result;
use crate::base::rich::Piece;
use crate::story::frame::{Column, Frame, Pane};
use crate::story::portrayal::Subject;
use crate::story::{Look, Story, Viewing};
use std::rc::Rc;

pub struct Browsing {
    rules: Rules,
    /// How to read the picture of the whole.
    legend: &'static str,
    search: String,
    /// The state or symbol that the reader has chosen.
    around: Option<Piece>,
    most_listed: usize,
}

impl Browsing {
    pub fn new(
        subject: Subject,
        book: Rc<dyn RuleBook>,
        legend: &'static str,
        search: &str,
        around: Option<Piece>,
        pages: usize,
    ) -> Browsing {
        let is_mentioned = |thing: &Piece| (0..book.rule_count()).any(|number| book.mentions(number, thing));
        let around = around.filter(is_mentioned);
        Browsing {
            rules: Rules::of("", subject, book),
            legend,
            search: search.trim().into(),
            around,
            most_listed: pages * MAX_LISTED_RULES,
        }
    }

    fn table(&self) -> Pane {
        let lit = Lit::default();
        let (title, found) = match &self.around {
            _ if !self.search.is_empty() => {
                (format!("Rules with “{}”", self.search), self.rules.matching(&self.search))
            }
            Some(thing) => (format!("Rules with {}", thing.text), self.rules.about(Some(thing), &lit)),
            None => ("Rules".into(), self.rules.about(None, &lit)),
        };
        Pane { title, ..self.rules.table(found, &lit, self.most_listed) }
    }
}

impl Story for Browsing {
    fn len(&self) -> usize {
        1
    }

    fn frame(&self, _: usize, viewing: &Viewing) -> Result<Frame> {
        let mut room = viewing.readable(0.64);
        let look = match self.rules.look(viewing, room) {
            Look::Graph if viewing.look == Look::Auto && self.around.is_some() => Look::Focus,
            look => look,
        };
        let thing = self.around.clone().or_else(|| self.rules.book.main_thing());
        let mut panes = Vec::new();
        match (look, thing) {
            (Look::Graph, _) => {
                panes.push(Pane { note: self.legend.into(), ..self.rules.pane(&Lit::default(), viewing, room) })
            }
            (Look::Focus, Some(thing)) => {
                room.y *= 0.65;
                panes.push(Rules::excused(self.rules.neighbourhood(&thing, &Lit::default(), room), look, viewing));
            }
            _ => {}
        }
        if look != Look::Graph || !self.search.is_empty() {
            panes.push(self.table());
        }
        panes[0].look = Some(look);
        Ok(Frame { columns: vec![Column { share: 1.0, panes, strip: None }], ..Frame::default() })
    }
}
