//! Serializes a table as bytes, so that it crosses from the worker in one copy.

use serde::{Deserialize, Deserializer, Serializer};

pub fn serialize<S: Serializer>(table: &[u32], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(&table.iter().flat_map(|cell| cell.to_le_bytes()).collect::<Vec<u8>>())
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<u32>, D::Error> {
    let bytes = serde_bytes::ByteBuf::deserialize(deserializer)?;
    Ok(bytes.as_chunks().0.iter().map(|&cell| u32::from_le_bytes(cell)).collect())
}
