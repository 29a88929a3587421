//! Columns that the user added to a file of results, which a merge carries along.

use std::collections::BTreeMap;

use crate::error::{Result, quoted, refuse};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Added(Vec<Column>);

#[derive(Debug, Clone, PartialEq)]
struct Column {
    name: String,
    /// How many columns before it in its file have the same name.
    namesakes: usize,
    /// By run. Empty cells are left out.
    cells: BTreeMap<usize, String>,
}

impl Added {
    pub fn named<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut columns = Vec::<Column>::new();
        for name in names {
            let namesakes = columns.iter().filter(|known| known.name == name).count();
            columns.push(Column { name: name.to_owned(), namesakes, cells: BTreeMap::new() });
        }
        Self(columns)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|column| column.name.as_str())
    }

    pub fn cells(&self, run: usize) -> impl Iterator<Item = &str> {
        self.0.iter().map(move |column| column.cells.get(&run).map_or("", String::as_str))
    }

    /// Takes a run's cells, in the order of the columns.
    pub fn insert<'a>(&mut self, run: usize, cells: impl Iterator<Item = &'a str>) -> Result<()> {
        self.0.iter_mut().zip(cells).try_for_each(|(column, cell)| column.insert(run, cell))
    }

    /// Takes in another file's columns. Those of the same name become one.
    pub fn absorb(&mut self, other: &Self) -> Result<()> {
        for column in other.0.iter().filter(|it| !it.name.is_empty() || !it.cells.is_empty()) {
            let is_same =
                |it: &&mut Column| it.name == column.name && it.namesakes == column.namesakes;
            match self.0.iter_mut().find(is_same) {
                Some(known) => {
                    column.cells.iter().try_for_each(|(&run, it)| known.insert(run, it))?
                }
                None => self.0.push(column.clone()),
            }
        }
        Ok(())
    }

    /// The name of a column that holds numbers and nothing else.
    pub fn of_numbers(&self, is_number: impl Fn(&str) -> bool) -> Option<&str> {
        let fits = |it: &&Column| !it.name.is_empty() && it.cells.values().all(|it| is_number(it));
        self.0.iter().find(fits).map(|column| column.name.as_str())
    }
}

impl Column {
    fn insert(&mut self, run: usize, cell: &str) -> Result<()> {
        if !cell.is_empty() && self.cells.entry(run).or_insert_with(|| cell.to_owned()) != cell {
            refuse!("run {run} is given twice, with different cells under {}", quoted(&self.name));
        }
        Ok(())
    }
}
