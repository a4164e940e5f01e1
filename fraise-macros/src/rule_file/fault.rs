//! Why a file cannot be read as a tree of values.

use crate::model::schema::MAX_NESTING;

/// An offset in a file and what is wrong there.
pub type Fault = (usize, String);

pub fn too_deep(offset: usize) -> Fault {
    (offset, format!("tables and lists may nest at most {MAX_NESTING} deep"))
}
