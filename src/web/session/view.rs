//! What is on screen. Share links carry this, so its field and variant names are a stored format.

use crate::automaton::minimize::Algorithm;
use crate::automaton::subsets::Variant;
use crate::course::exercise::Exercise;
use crate::ranked::convert::Encoding;
use crate::story::Look;
use crate::workbook::Document;
use crate::workbook::Kind;
use crate::workbook::evaluation::stories::Tried;
use crate::workbook::syntax::document::fingerprint;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct View {
    pub tab: Tab,
    /// What the Edit tab shows: a name, or `#` and the number of a statement.
    pub object: String,
    pub automaton: String,
    /// The second automaton of a comparison.
    pub other: String,
    pub forest: String,
    /// A forest that is being tried in place of `forest`, and is not in the workbook.
    pub trial: Option<String>,
    pub step: usize,
    pub minimizer: Algorithm,
    pub determinizer: Variant,
    pub algebra: AlgebraPart,
    /// The transition algebra, and not the syntactic one.
    pub unminimized: bool,
    /// One accepting run, and not the run on sets.
    pub single_run: bool,
    pub comparison: Comparison,
    /// The chosen subformula, by its place in the outline.
    pub part: usize,
    pub pane: LogicPane,
    /// Which of a transducer's outputs is being derived.
    pub output: usize,
    pub encoding: Encoding,
    /// How a story shows its automata.
    pub look: Look,
    pub hides_sink: bool,
    /// The middle of a neighbourhood, as `Piece::thing` spells it.
    pub around: String,
    /// Whether the Edit tab shows the steps of a construction, where there are any.
    pub watches: bool,
    /// The tree that a guided automaton runs on. Empty, it is a smallest accepted one.
    pub marks: String,
    /// Of the lesson.
    pub page: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Tab {
    #[default]
    Edit,
    Run,
    Tests,
    Determinize,
    Minimize,
    Algebra,
    Compare,
    Substitution,
    Logic,
    Models,
}

impl Tab {
    /// A first visit shows this many of them.
    pub const FOR_BEGINNERS: usize = 4;
    pub const ALL: [(Tab, &str); 10] = [
        (Tab::Edit, "Edit"),
        (Tab::Run, "Run"),
        (Tab::Minimize, "Minimize"),
        (Tab::Algebra, "Algebra"),
        (Tab::Tests, "Tests"),
        (Tab::Determinize, "Determinize"),
        (Tab::Compare, "Compare"),
        (Tab::Models, "Models"),
        (Tab::Logic, "Logic"),
        (Tab::Substitution, "Substitution"),
    ];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum AlgebraPart {
    #[default]
    Action,
    Horizontal,
    Vertical,
    Eggboxes,
    Preorder,
    Tables,
    Calculator,
    Definability,
    Morphism,
    Growth,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Comparison {
    #[default]
    Regions,
    Runs,
    Unions,
    Inclusion,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum LogicPane {
    /// On the user's forest, or else on a smallest tree.
    #[default]
    Example,
    Counterexample,
    Automaton,
    Guide,
    Transitions,
    Run,
    Steps,
}

impl View {
    pub fn opening(document: &Document) -> View {
        match Exercise::of(document) {
            Some(Ok(exercise)) if exercise.is_handed_out() => View::of_exercise(&exercise),
            _ => View::of_objects(document).turned(document, 0).unwrap_or_default(),
        }
    }

    /// The first object if that is a formula, else something to run, else an algebra or a substitution, else the editor.
    fn of_objects(document: &Document) -> View {
        let has = |kind: Kind| document.names_of(kind).next().is_some();
        let can_run = has(Kind::Forest) && (has(Kind::Language) || has(Kind::Transducer));
        match (can_run, document.names_of(Kind::Algebra).next()) {
            _ if document.names().next().is_some_and(|first| document.is_logical(first)) => {
                View { tab: Tab::Logic, object: document.names().take(1).collect(), ..View::default() }
            }
            (true, _) => View { tab: Tab::Run, ..View::default() },
            (false, Some(algebra)) => View { tab: Tab::Algebra, object: algebra.into(), ..View::default() },
            (false, None) if document.questions().next().is_some() => {
                View { tab: Tab::Substitution, ..View::default() }
            }
            (false, None) => View::default(),
        }
    }

    /// Identifies the series of steps that the player is in.
    pub fn story(&self) -> u64 {
        let run = (self.trial.as_ref().unwrap_or(&self.forest), self.single_run, self.output);
        let details = match self.tab {
            Tab::Run => fingerprint(run),
            Tab::Compare => {
                fingerprint((&self.other, self.comparison as u8, (self.comparison == Comparison::Runs).then_some(run)))
            }
            Tab::Edit => fingerprint((&self.object, self.watches)),
            Tab::Logic => fingerprint((&self.object, self.pane as u8, self.part, &self.marks)),
            Tab::Algebra => fingerprint((&self.object, self.algebra as u8, self.unminimized)),
            _ => fingerprint((self.minimizer, self.determinizer)),
        };
        fingerprint((self.tab as u8, &self.automaton, details))
    }

    pub fn input(&self) -> Tried {
        Tried { name: self.forest.clone(), trial: self.trial.clone() }
    }

    /// Whether the open tab is about this statement.
    pub fn shows(&self, document: &Document, number: usize) -> bool {
        let object = View::object_for(document, number);
        match self.tab {
            Tab::Edit => object == self.object,
            Tab::Run | Tab::Models => object == self.automaton || object == self.forest && self.trial.is_none(),
            Tab::Compare => object == self.automaton || object == self.other,
            Tab::Algebra => object == self.algebra_subject(document),
            Tab::Logic => Some(object.as_str()) == self.formula(document),
            Tab::Substitution => Some(number) == self.question(document),
            _ => object == self.automaton,
        }
    }

    /// The `object` that means this statement.
    pub fn object_for(document: &Document, number: usize) -> String {
        document.statements[number].name().map_or(format!("#{number}"), String::from)
    }

    /// The number of the statement that `object` means.
    pub fn statement(&self, document: &Document) -> Option<usize> {
        document.number_called(&self.object)
    }

    /// The statement that the Substitution tab shows: the chosen one if it is such a question, else the first that is.
    pub fn question(&self, document: &Document) -> Option<usize> {
        self.chosen_question(document).or_else(|| document.questions().next())
    }

    fn chosen_question(&self, document: &Document) -> Option<usize> {
        self.statement(document).filter(|&chosen| document.question(chosen).is_some())
    }

    /// What the Logic tab shows: the chosen formula or guided automaton, else the first.
    pub fn formula<'a>(&'a self, document: &'a Document) -> Option<&'a str> {
        [self.object.as_str(), &self.automaton]
            .into_iter()
            .chain(document.names())
            .find(|name| document.is_logical(name))
    }

    /// Shows an object, on the present tab if that can show it.
    pub fn select(&mut self, document: &Document, object: &str) {
        let formula = self.formula(document).map(String::from);
        if self.object != object {
            self.watches = false;
            self.marks.clear();
        }
        self.object = object.into();
        match (document.find(object).and_then(|statement| statement.kind), self.tab) {
            (Some(Kind::Language), Tab::Logic) | (Some(Kind::Program | Kind::Guided), _)
                if document.is_logical(object) =>
            {
                (self.tab, self.part) = (Tab::Logic, 0)
            }
            (Some(Kind::Forest), Tab::Logic) if formula.is_some() => {
                (self.forest, self.trial) = (std::mem::replace(&mut self.object, formula.unwrap_or_default()), None)
            }
            _ if self.chosen_question(document).is_some() => self.tab = Tab::Substitution,
            (_, Tab::Substitution | Tab::Logic) => (self.tab, self.trial) = (Tab::Edit, None),
            (Some(Kind::Language), _)
            | (Some(Kind::Transducer), Tab::Run)
            | (Some(Kind::Algebra | Kind::Monoid), Tab::Algebra) => {}
            (Some(Kind::Forest), Tab::Run | Tab::Models)
                if document.forest(object).is_none_or(|forest| forest.hole().is_none()) =>
            {
                self.trial = None
            }
            _ => (self.tab, self.trial) = (Tab::Edit, None),
        }
    }

    /// What the Algebra tab shows: the chosen algebra or monoid, else the automaton.
    pub fn algebra_subject(&self, document: &Document) -> &str {
        let kind = document.find(&self.object).and_then(|statement| statement.kind);
        if matches!(kind, Some(Kind::Algebra | Kind::Monoid)) { &self.object } else { &self.automaton }
    }

    pub fn try_forest(&mut self, automaton: &str, forest: &str) {
        (self.tab, self.object, self.trial) = (Tab::Run, automaton.into(), Some(forest.into()));
    }

    pub fn try_marks(&mut self, automaton: &str, tree: &str) {
        *self = View {
            tab: Tab::Logic,
            pane: LogicPane::Run,
            object: automaton.into(),
            marks: tree.into(),
            ..self.clone()
        };
    }

    /// Makes each name mean something in `document`, if it can.
    pub fn settle(&mut self, document: &Document) {
        let is = |name: &str, kind: Kind| document.find(name).is_some_and(|statement| statement.kind == Some(kind));
        let runnable = if self.tab == Tab::Run { Kind::Transducer } else { Kind::Language };
        for (current, kinds) in
            [(&mut self.automaton, [Kind::Language, runnable]), (&mut self.forest, [Kind::Forest; 2])]
        {
            let fits = |name: &str| kinds.iter().any(|&kind| is(name, kind));
            if fits(&self.object) {
                current.clone_from(&self.object);
            } else if !fits(current) {
                *current = document.names().find(|name| fits(name)).unwrap_or("").into();
            }
        }
        if !is(&self.other, Kind::Language) || self.other == self.automaton {
            self.other = document.names_of(Kind::Language).find(|&name| name != self.automaton).unwrap_or("").into();
        }
        if self.statement(document).is_none() {
            self.object = [self.automaton.as_str(), &self.forest]
                .into_iter()
                .chain(document.names())
                .find(|name| !name.is_empty())
                .unwrap_or("")
                .into();
        }
    }
}
