//! Serializes a table as bytes, so that it crosses from the worker in one copy.

use serde::{Deserialize, Deserializer, Serializer};

pub fn serialize<S: Serializer>(table: &[u32], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(&table.iter().flat_map(|cell| cell.to_le_bytes()).collect::<Vec<u8>>())
}

pub fn deserialize<'de, D: Deserializer<'de>, Table: From<Vec<u32>>>(deserializer: D) -> Result<Table, D::Error> {
    let cells = <&[u8]>::deserialize(deserializer)?.as_chunks().0;
    Ok(cells.iter().map(|&cell| u32::from_le_bytes(cell)).collect::<Vec<u32>>().into())
}

/// serde's own way to an `Rc<str>` copies it twice.
pub fn shared_text<'de, D: Deserializer<'de>>(deserializer: D) -> Result<std::rc::Rc<str>, D::Error> {
    <&str>::deserialize(deserializer).map(Into::into)
}
