//! Links: `#workbook=1.` or `#embed=1.`, and then the text and the view as sealed JSON.

use super::View;
use crate::base::budget::MAX_LINK_BYTES;
use crate::base::envelope::{self, Fault};
use crate::base::error::{Error, Result};
use crate::base::grouped;
use crate::workbook::syntax::document::check_version;
use serde::{Deserialize, Serialize};

const VERSION: u64 = 1;
/// Outlook and many learning platforms cut an address at about this many characters.
const MAX_FOR_MAIL: usize = 2_000;
/// Browsers differ widely in what they take, and all take this many.
const MAX_FOR_BROWSERS: usize = 64_000;

#[derive(Clone, Copy)]
pub enum Route {
    Workbook,
    /// One view, for a frame in another page.
    Embed,
}

impl Route {
    fn prefix(self) -> &'static str {
        match self {
            Route::Workbook => "#workbook=",
            Route::Embed => "#embed=",
        }
    }
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Shared {
    pub text: String,
    pub view: View,
}

fn too_large() -> Error {
    Error::limit(format!("A link holds at most {} MiB of workbook. Pass this one on as a file.", MAX_LINK_BYTES >> 20))
}

pub fn fragment(route: Route, shared: &Shared) -> Result<String> {
    let sealed = serde_json::to_vec(shared).ok().and_then(|json| envelope::seal(&json)).ok_or_else(too_large)?;
    Ok(format!("{}{VERSION}.{sealed}", route.prefix()))
}

/// The whole link, to this site.
pub fn address(route: Route, shared: &Shared) -> Result<String> {
    let here = crate::web::host::window().location().href().unwrap_or_default();
    Ok(here.split('#').next().unwrap_or("").to_owned() + &fragment(route, shared)?)
}

/// Why a link may not arrive whole.
pub fn length_warning(address: &str) -> Option<String> {
    let danger = if address.len() > MAX_FOR_BROWSERS {
        "That is too long for mail, and for some browsers"
    } else if address.len() > MAX_FOR_MAIL {
        "Mail programs and learning platforms may cut it short"
    } else {
        return None;
    };
    Some(format!("This link has {} characters. {danger}, so a file is safer.", grouped(address.len() as u64)))
}

/// `None` if the fragment is no link of ours.
pub fn read(fragment: &str) -> Option<Result<Shared>> {
    [Route::Workbook, Route::Embed].into_iter().find_map(|route| fragment.strip_prefix(route.prefix())).map(unpack)
}

fn unpack(link: &str) -> Result<Shared> {
    let damaged = || Error::new("This link is damaged or cut short. Ask for it again, or for the workbook as a file.");
    let (version, data) = link.split_once('.').ok_or_else(damaged)?;
    match version.parse::<u64>().map_err(|_| damaged())? {
        VERSION => {}
        other => {
            return Err(Error::new(format!(
                "This link has format version {other}, and this Forestlab reads version {VERSION}. Open it with a newer Forestlab."
            )));
        }
    }
    // A link pasted from a sentence may drag its full stop or bracket along.
    let json = envelope::open(data.trim_end_matches(['.', ',', ')', '='])).map_err(|fault| match fault {
        Fault::Damaged => damaged(),
        Fault::TooLarge => too_large(),
    })?;
    let shared: Shared = serde_json::from_slice(&json).map_err(|_| damaged())?;
    check_version(&shared.text).map(|()| shared)
}
