//! The frame around the views: header, object list, text pane, manual, dialogs and notices.

mod app;
mod build;
mod commands;
mod dialogs;
mod header;
mod help;
mod highlight;
mod input;
mod notices;
mod objects;
mod palette;
mod reminder;
mod resume;
mod stage;
mod text_pane;
mod workbooks;

pub use app::App;
