//! A grid for each symbol, whose cells take states.

use super::editor::{Doing, Editor};
use crate::base::rich::{Piece, Rich, Role};
use crate::base::{grouped, tuples};
use crate::formats::sketch::cells::Cell;
use crate::formats::sketch::draft::Form;
use crate::formats::sketch::{Dialect, Head, Transition};
use crate::web::lab::with;
use crate::web::parts::field::Field;
use crate::web::parts::text;
use yew::prelude::*;

/// Of a grid with more cells, only the rows that have a rule are shown.
const MAX_CELLS: usize = 1_000;

struct Grid<'a> {
    editor: &'a Editor,
    form: &'a Form,
    rules: Vec<&'a Transition>,
}

fn cell_count(editor: &Editor, form: &Form) -> usize {
    let count = |&role: &Role| editor.sketch.states_of(role).count();
    match &form.children {
        Some(roles) if !editor.sketch.dialect.lists_children() => {
            roles.iter().map(count).fold(1, usize::saturating_mul)
        }
        _ => editor.sketch.states.len(),
    }
}

impl Grid<'_> {
    fn cell(&self, cell: Cell) -> Html {
        let form = self.form;
        let sketch = &self.editor.sketch;
        let old: Vec<Transition> = self.rules.iter().copied().filter(|rule| cell.holds(rule)).cloned().collect();
        let name = cell.title(form).to_string();
        if let (Cell::Target(to), Some([])) = (&cell, form.children.as_deref()) {
            let new: Vec<_> = old
                .is_empty()
                .then(|| sketch.dialect.rule(form.head.clone(), Vec::new(), to.clone()))
                .into_iter()
                .collect();
            let is_checked = new.is_empty();
            let onchange = self.editor.on(move |editor, _| editor.replace(old.clone(), Ok(new.clone())));
            return html! { <td><input type="checkbox" aria-label={name} checked={is_checked} {onchange} /></td> };
        }
        let value = sketch.cell_text(&old);
        let is_wide = sketch.dialect.lists_children() || sketch.dialect == Dialect::Transducer;
        let role = form.target.unwrap_or(Role::Vertical);
        let class = classes!("cell", role.name(), is_wide.then_some("wide"));
        let list = (!is_wide).then(|| AttrValue::from(format!("{}-states", role.name())));
        let on_commit = self.editor.on(with!(form => move |editor, typed: String| {
            editor.replace(old.clone(), editor.sketch.read_cell(&form, &cell, &typed));
        }));
        html! { <td><Field {name} {class} {value} {list} placeholder="–" {on_commit} /></td> }
    }

    /// The heads of the columns, and each row's head with its cells.
    fn layout(&self) -> (Vec<Piece>, Vec<(Rich, Vec<Cell>)>) {
        let sketch = &self.editor.sketch;
        let states = |&role: &Role| sketch.states_of(role).cloned().collect::<Vec<Piece>>();
        let Some(roles) = self.form.children.as_ref().filter(|_| !sketch.dialect.lists_children()) else {
            let targets = self.form.target.map_or(vec![None], |role| states(&role).into_iter().map(Some).collect());
            let row = |to: Option<Piece>| (to.as_ref().map(Rich::from).unwrap_or_default(), vec![Cell::Target(to)]);
            return (Vec::new(), targets.into_iter().map(row).collect());
        };
        let mut places: Vec<Vec<Piece>> = roles.iter().map(states).collect();
        let columns = if places.len() > 1 { places.pop().unwrap_or_default() } else { Vec::new() };
        let mut rows: Vec<Vec<Piece>> = Vec::new();
        if cell_count(self.editor, self.form) > MAX_CELLS {
            for start in self.rules.iter().map(|rule| &rule.children[..places.len()]) {
                rows.extend((!rows.iter().any(|row| row == start)).then(|| start.to_vec()));
            }
            rows.truncate(2 * MAX_CELLS / columns.len().max(1));
        } else {
            let choices = tuples(places.iter().map(|states| 0..states.len()).collect());
            rows.extend(
                choices.map(|chosen| chosen.into_iter().zip(&places).map(|(at, states)| states[at].clone()).collect()),
            );
        }
        let row = |start: Vec<Piece>| {
            let cells = match roles.len() {
                0 | 1 => vec![Cell::Children(start.clone())],
                _ => columns
                    .iter()
                    .map(|last| Cell::Children([&start[..], std::slice::from_ref(last)].concat()))
                    .collect(),
            };
            (Rich::join(start, ", "), cells)
        };
        let rows = rows.into_iter().map(row).collect();
        (columns, rows)
    }

    fn html(&self) -> Html {
        let (columns, rows) = self.layout();
        let title = self.form.title();
        let row = |(head, cells): (Rich, Vec<Cell>)| {
            html! { <tr><th scope="row">{ text::rich(&head) }</th>{ for cells.into_iter().map(|cell| self.cell(cell)) }</tr> }
        };
        let column = |state: &Piece| html! { <th scope="col">{ text::piece(state) }</th> };
        let cells = cell_count(self.editor, self.form);
        html! {
            <table key={title.to_string()} aria-label={format!("Table of {title}")}>
                if cells > MAX_CELLS {
                    <caption class="hint">{ format!("Of its {} cells, rows without a rule are left out.", grouped(cells as u64)) }</caption>
                }
                <thead><tr>
                    <th scope="col" class="corner">{ text::rich(&title) }</th>
                    if columns.is_empty() { <td /> } else { { for columns.iter().map(column) } }
                </tr></thead>
                <tbody>{ for rows.into_iter().map(row) }</tbody>
            </table>
        }
    }
}

impl Editor {
    /// All the grids, or in a large automaton that of the chosen symbol.
    pub fn grids(&self) -> Html {
        let mut forms = self.sketch.forms();
        let begun = if let Doing::Drafting(draft) = self.doing() { Some(draft.form) } else { None };
        let is_large = forms.iter().map(|form| cell_count(self, form)).fold(0, usize::saturating_add) > MAX_CELLS;
        let has_rule = |form: &Form| self.sketch.rules.iter().any(|rule| form.fits(rule));
        let is_usual = |form: &Form| !matches!(form.head, Head::Epsilon | Head::Roots) || has_rule(form);
        let shows_usual = !is_large || begun.is_none();
        forms.retain(|form| shows_usual && is_usual(form) || Some(form) == begun.as_ref());
        if is_large {
            forms = forms.iter().find(|form| has_rule(form)).or(forms.first()).cloned().into_iter().collect();
        }
        let grid = |form: &Form| {
            Grid { editor: self, form, rules: self.sketch.rules.iter().filter(|rule| form.fits(rule)).collect() }.html()
        };
        let list = |role: Role| {
            let options = self.sketch.states_of(role).map(|state| html! { <option value={state.text.clone()} /> });
            html! { <datalist id={format!("{}-states", role.name())}>{ for options }</datalist> }
        };
        let reading = match self.sketch.dialect {
            Dialect::TopDown => {
                "A row is the node's state. A cell has its children's states, with | between two rules."
            }
            Dialect::Hedge => {
                "A row is the node's state. A cell has the pattern of its children's states; ε is no child."
            }
            Dialect::Transducer => {
                "Rows and columns are the children's states. A cell has right sides such as q(f(x1)), with | between two."
            }
            _ => "A row is the first child's state, and a column the last one's. A cell has the target.",
        };
        html! {
            <section class="sheet paper" aria-label="Tables">
                <p class="hint">{ reading }if is_large { { " Choose a symbol above to see its grid." } }</p>
                <div class="grids of-symbols">{ for forms.iter().map(grid) }</div>
                { for [Role::Horizontal, Role::Vertical].map(list) }
            </section>
        }
    }
}
