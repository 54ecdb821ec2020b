//! γ and λ as tables whose cells take names of states.

use super::editor::Editor;
use crate::automaton::inspect::Entry;
use crate::automaton::{HState, Model, Sort};
use crate::base::error::{Error, Result};
use crate::base::scanner::{Scanner, as_word};
use crate::base::{did_you_mean, grouped};
use crate::web::lab::with;
use crate::web::parts::field::Field;
use crate::web::parts::icon::Icon;
use crate::web::parts::text::piece;
use crate::web::session::Action;
use crate::workbook::editing::gesture::Gesture;
use crate::workbook::syntax::fact;
use yew::prelude::*;

const PAGE_ROWS: usize = 20;
const PAGE_COLUMNS: usize = 12;

#[derive(Properties, PartialEq)]
pub struct EditorProps {
    pub editor: Editor,
}

fn read_targets(editor: &Editor, sort: Sort, typed: &str) -> Result<Vec<u32>> {
    let names = &editor.automaton().names[sort];
    if typed.trim().is_empty() {
        return Ok(Vec::new());
    }
    if let Some(only) = names.find(typed.trim()) {
        return Ok(vec![only]);
    }
    let mut scanner = Scanner::new(typed.trim_matches(['{', '}', ' ']));
    let words = fact::names(&mut scanner, "the name of a state")?;
    scanner.expect_line_end()?;
    if words.len() > 1
        && (editor.automaton().model == Model::Budfa
            || editor.automaton().model == Model::Monoid && sort == Sort::Horizontal)
    {
        return Err(Error::new("This entry takes one state. Only a BUNFA has several targets."));
    }
    let known: Vec<_> = names.iter().collect();
    let unknown = |name: &str| {
        Error::new(format!(
            "There is no {} state {name}.{}",
            sort.name(),
            did_you_mean(name, known.iter().map(|name| name.as_ref()))
        ))
    };
    words.iter().map(|word| names.find(&word.text).ok_or_else(|| unknown(&word.text))).collect()
}

/// One entry: a field if the automaton can be edited, else its text.
pub fn cell(editor: &Editor, entry: Entry) -> Html {
    let automaton = editor.automaton();
    if !editor.is_editable {
        return crate::web::parts::text::rich(&automaton.targets_text(entry));
    }
    let sort = entry.sort();
    let targets = automaton.targets(entry);
    let value =
        targets.iter().map(|&state| as_word(&automaton.names.of(state)).into_owned()).collect::<Vec<_>>().join(", ");
    let on_commit = editor.on(move |editor, typed: String| match read_targets(editor, sort, &typed) {
        Ok(targets) => editor.apply(Gesture::SetEntry(entry, targets)),
        Err(error) => editor.lab.send(Action::problem(error)),
    });
    let is_missing = targets.is_empty() && automaton.model != Model::Bunfa;
    let class = classes!(
        "cell",
        if editor.has_vertical_states() { sort } else { Sort::Horizontal }.name(),
        is_missing.then_some("missing")
    );
    html! { <Field name={automaton.entry_text(entry).to_string()} {class} {value} placeholder={if is_missing { "?" } else { "∅" }} {on_commit} /> }
}

fn pager(noun: &str, page: &UseStateHandle<usize>, size: usize, total: usize) -> (std::ops::Range<usize>, Html) {
    let start = (**page).min(total.saturating_sub(1) / size) * size;
    let shown = start..(start + size).min(total);
    let turn = |to: usize| Callback::from(with!(page => move |_| page.set(to)));
    let controls = html! {
        if total > size {
            { Icon::BACK.button(format!("Earlier {noun}"), start > 0, turn((start / size).saturating_sub(1))) }
            <span class="hint">{ format!("{noun} {} to {} of {}", grouped(start as u64 + 1), grouped(shown.end as u64), grouped(total as u64)) }</span>
            { Icon::FORWARD.button(format!("Later {noun}"), shown.end < total, turn(start / size + 1)) }
        }
    };
    (shown, controls)
}

#[component]
pub fn Tables(EditorProps { editor }: &EditorProps) -> Html {
    let automaton = editor.automaton();
    let (row_page, column_page) = (use_state(|| 0), use_state(|| 0));
    let selected = editor.rows();
    use_effect_with(
        selected.last().copied(),
        with!(row_page => move |row| row.iter().for_each(|row| row_page.set(row.index() / PAGE_ROWS))),
    );
    let (rows, row_pager) = pager("rows", &row_page, PAGE_ROWS, automaton.accepting.len());
    let (columns, column_pager) =
        pager("columns", &column_page, PAGE_COLUMNS, automaton.names.vertical.len().max(automaton.alphabet.len()));
    let table = |title: &'static str, heads: Vec<Html>, entry: fn(HState, u32) -> Entry| {
        let line = |row: HState| {
            html! {
                <tr key={row.0} class={selected.contains(&row).then_some("chosen")}>
                    <th scope="row">
                        <button type="button" class="quiet" onclick={editor.on(move |editor, _| editor.select([row.into()], []))}>
                            { if automaton.initial.contains(&row) { "→ " } else { "" } }{ piece(&automaton.piece(row)) }{ if automaton.accepts(row) { " ✓" } else { "" } }
                        </button>
                    </th>
                    { for (columns.start as u32..).take(heads.len()).map(|column| html! { <td>{ cell(editor, entry(row, column)) }</td> }) }
                </tr>
            }
        };
        let body: Html = rows.clone().map(|row| line(HState(row as u32))).collect();
        html! {
            <table aria-label={format!("Table of {title}")}>
                <thead><tr><th scope="col" class="corner">{ title }</th>{ for heads.iter().map(|head| html! { <th scope="col">{ head.clone() }</th> }) }</tr></thead>
                <tbody>{ body }</tbody>
            </table>
        }
    };
    let trees = automaton.trees().skip(columns.start).take(PAGE_COLUMNS).map(|tree| piece(&automaton.piece(tree)));
    let labels = automaton
        .alphabet
        .labels()
        .skip(columns.start)
        .take(PAGE_COLUMNS)
        .map(|label| piece(&automaton.alphabet.piece(label)));
    let [gamma, lambda] = if editor.has_vertical_states() { ["γ", "λ"] } else { ["+", "δ"] };
    html! {
        <section class="tables" aria-label="Tables">
            <div class="row">{ row_pager }{ column_pager }</div>
            <div class="grids">
                { table(gamma, trees.collect(), |row, tree| Entry::Gamma(row, crate::automaton::VState(tree))) }
                { table(lambda, labels.collect(), |row, label| Entry::Lambda(row, crate::forest::Label(label))) }
            </div>
        </section>
    }
}
