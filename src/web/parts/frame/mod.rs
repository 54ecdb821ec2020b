//! A story's frame on the page: its panes, strips and panel.

mod grid;
mod panel;
mod scroller;

use super::canvas::{Canvas, Pointer};
use super::divider::{Edge, divider};
use super::export::table_items;
use super::status::placeholder;
use super::styled::Styled;
use super::text;
use crate::draw::automaton::table;
use crate::story::Look;
use crate::story::frame::{Column, Content, Effect, Frame, Pane, Picture, Strip};
use crate::web::lab::{Lab, with};
use grid::GridPane;
use scroller::use_scroller;
use std::rc::Rc;
use yew::prelude::*;

pub struct Stage<'a> {
    pub lab: &'a Lab,
    /// The automaton on which the frame's forests run.
    pub name: &'a str,
    pub frame: &'a Frame,
    pub on_effect: Callback<Effect>,
    /// Whether a click on a name in a table moves the neighbourhood there.
    pub is_browsed: bool,
    /// More items for the export menu of each pane.
    pub exports: Option<Html>,
}

impl Stage<'_> {
    pub fn html(&self) -> Html {
        let frame = self.frame;
        let column = |(number, column): (usize, &Column)| {
            html! { <>if number > 0 { { divider("the left pane", Edge::Before) } }{ self.column(column) }</> }
        };
        html! {
            <>
                <div class="with-panel">
                    <div class="split">{ for frame.columns.iter().enumerate().map(column) }</div>
                    if let Some(panel) = &frame.panel {
                        { divider("the panel", Edge::After) }
                        { panel::panel(self.lab, self.name, panel) }
                    }
                </div>
                { for frame.strips.iter().map(|strip| html! { <SetStrip strip={strip.clone()} /> }) }
            </>
        }
    }

    fn column(&self, column: &Column) -> Html {
        html! {
            <Styled tag="div" class="stack column" css={format!("--share: {:.2}", column.share)}>
                { for column.panes.iter().map(|pane| self.pane(pane)) }
                { for column.strip.iter().map(open_rows) }
            </Styled>
        }
    }

    fn pane(&self, pane: &Pane) -> Html {
        let caption = html! { <p class="caption">{ &pane.title }<span class="hint">{ " " }{ &pane.note }</span></p> };
        let exports = pane.automaton.clone().map(|automaton| table_items(&pane.title, move || table(&automaton)));
        let exports: Vec<Html> = exports.into_iter().chain(self.exports.clone()).collect();
        match &pane.content {
            Content::Message(message) => placeholder(message.clone(), Html::default()),
            Content::Picture(picture) => self.picture(&pane.title, picture, caption, Html::from_iter(exports)),
            Content::Grid(grid) => {
                let on_visit = self.is_browsed.then(|| self.on_effect.reform(Effect::Visit));
                html! { <GridPane name={pane.title.clone()} grid={grid.clone()} {caption} {exports} {on_visit} /> }
            }
        }
    }

    fn picture(&self, title: &str, picture: &Picture, caption: Html, exports: Html) -> Html {
        let Picture { clicks, shift_clicks, bounds, focus, setting, is_fitted, .. } = picture;
        let on_effect = &self.on_effect;
        let on_click = with!(clicks, shift_clicks, on_effect => move |pointer: Pointer| {
            let mut effects = shift_clicks.iter().filter(|_| pointer.extends).chain(&clicks);
            if let Some((_, effect)) = effects.find(|(key, _)| pointer.hit == Some(*key)) {
                on_effect.emit(effect.clone());
            }
        });
        let map = picture.map.clone().map(|map| (map, self.lab.showing(|view| view.look = Look::Graph)));
        let scene = Rc::new(picture.scene.clone());
        let motions = (self.frame.step, Rc::from(picture.motions.as_slice()));
        html! {
            <Canvas {scene} name={title.to_owned()} bounds={*bounds} focus={*focus} fits={setting}
                {is_fitted} {map} hints={picture.hints.clone()} {motions} {on_click} {exports}>{ caption }</Canvas>
        }
    }
}

fn items(strip: &Strip) -> Html {
    let item = |(at, item)| html! { <li class={(strip.lit == Some(at)).then_some("lit")}>{ text::rich(item) }</li> };
    strip.items.iter().enumerate().map(item).collect()
}

/// Under one column. Its last items stay in sight.
fn open_rows(strip: &Strip) -> Html {
    html! {
        <div class="strip">
            <span class="hint">{ &strip.title }</span>
            <ol class="open-rows" aria-label={strip.title.clone()}>{ items(strip) }</ol>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct StripProps {
    strip: Strip,
}

#[component]
fn SetStrip(StripProps { strip }: &StripProps) -> Html {
    let scroller = use_scroller(strip.lit, &["li.lit"]);
    html! {
        <div class="strip of-sets">
            <span class="hint">{ &strip.title }</span>
            <ul class="sets" ref={scroller} tabindex="0" aria-label={strip.title.clone()}>{ items(strip) }</ul>
        </div>
    }
}
