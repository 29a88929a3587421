//! A node's memory: numbers under names.

use super::*;

const MOST_NUMBERS: usize = 1_000;

pub fn remember(asked: &Asked, item: Option<ItemId>) -> Outcome {
    if asked.who.0 != 0 {
        return Err("a node may read its peer's memory, but write only its own".into());
    }
    let (naming, value) = asked.given.split_at(asked.given.len() - 1);
    let (key, value, nodes) = (key(item, naming)?, number(&value[0])?, asked.node.network_size());
    let memory = &mut asked.node.scripts().memory;
    memory.resize_with(nodes, Default::default);
    let own = &mut memory[asked.node.id().index()];
    if own.len() >= MOST_NUMBERS && !own.contains_key(&key) {
        return Err(format!("a node can remember {MOST_NUMBERS} numbers, and no more").into());
    }
    own.insert(key, value);
    Ok(Dynamic::UNIT)
}

pub fn recall(asked: &Asked, item: Option<ItemId>) -> Outcome {
    let (key, scripts) = (key(item, asked.given)?, asked.node.scripts());
    let known = scripts.memory.get(asked.node.id().index()).and_then(|own| own.get(&key));
    Ok(known.copied().unwrap_or(0.0).into())
}

fn key(item: Option<ItemId>, naming: &[Dynamic]) -> Outcome<Key> {
    let name = naming[0].as_immutable_string_ref().map_err(|_| "a name is a text in quotes")?;
    let index = naming.get(1).map(Dynamic::as_int).transpose();
    Ok((item, name.as_str().into(), index.map_err(|_| "an index is a whole number")?))
}
