//! A forest beside its binary encoding.

use crate::base::error::Result;
use crate::base::rich::{Rich, Role};
use crate::draw::Key;
use crate::draw::fold::Fold;
use crate::forest::Forest;
use crate::ranked::convert::Encoding;
use crate::story::frame::{Column, Frame, Picture};

const MAX_UNFOLDED: usize = 150;

/// A small forest's nodes are numbered, and so are the leaves that stand for them.
pub fn frame(forest: &Forest, encoding: Encoding) -> Result<Frame> {
    let (encoded, origins) = encoding.of_forest(forest)?;
    let column = |title: &str, tree: &Forest, origin: &dyn Fn(usize) -> Option<usize>| -> Result<Column> {
        let Fold { mut scene, shown } = Fold::new(title, tree, 0, MAX_UNFOLDED, Role::Plain, |_| Rich::default())?;
        for item in scene.items.iter_mut().filter(|_| encoded.len() <= MAX_UNFOLDED) {
            if let Key::Node(at) = item.key {
                item.class = origin(shown[at as usize].node()).map(|node| node as u32);
            }
        }
        Ok(Column::of(1.0, Picture::with_active(scene, &[]).into()))
    };
    let columns = vec![column("The forest", forest, &Some)?, column("Its encoding", &encoded, &|node| origins[node])?];
    Ok(Frame { columns, ..Frame::default() })
}
