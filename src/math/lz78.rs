//! Prediction from an LZ78 dictionary, as in LeZi-Update: a history is cut into phrases that have
//! not been seen before, and a trie counts every term within them.

const RECENT: usize = 12;

#[derive(Debug, Clone)]
struct Term {
    symbol: u8,
    count: u32,
    is_phrase: bool,
    children: Vec<usize>,
}

#[derive(Debug, Clone)]
pub struct Trie {
    /// The first is the empty term.
    terms: Vec<Term>,
    /// The phrase under way.
    phrase: Vec<u8>,
    recent: Vec<u8>,
}

impl Default for Trie {
    fn default() -> Self {
        let root = Term { symbol: 0, count: 0, is_phrase: true, children: Vec::new() };
        Self { terms: vec![root], phrase: Vec::new(), recent: Vec::new() }
    }
}

impl Trie {
    /// The history's last symbols.
    pub fn recent(&self) -> &[u8] {
        &self.recent
    }

    pub fn push(&mut self, symbol: u8) {
        self.recent.push(symbol);
        self.recent.drain(..self.recent.len().saturating_sub(RECENT));
        self.phrase.push(symbol);
        if self.find(&self.phrase).is_some_and(|term| self.terms[term].is_phrase) {
            return;
        }
        let phrase = std::mem::take(&mut self.phrase);
        for start in 0..phrase.len() {
            let end = phrase[start..].iter().fold(0, |term, &symbol| self.count(term, symbol));
            self.terms[end].is_phrase |= start == 0;
        }
    }

    fn child(&self, term: usize, symbol: u8) -> Option<usize> {
        self.terms[term].children.iter().copied().find(|&child| self.terms[child].symbol == symbol)
    }

    fn find(&self, symbols: &[u8]) -> Option<usize> {
        symbols.iter().try_fold(0, |term, &symbol| self.child(term, symbol))
    }

    fn count(&mut self, term: usize, symbol: u8) -> usize {
        let child = self.child(term, symbol).unwrap_or_else(|| {
            let child = self.terms.len();
            self.terms.push(Term { symbol, count: 0, is_phrase: false, children: Vec::new() });
            self.terms[term].children.push(child);
            child
        });
        self.terms[child].count += 1;
        child
    }

    /// The chance of each symbol that has followed a term.
    fn followers(&self, term: usize) -> impl Iterator<Item = (usize, f64)> {
        let children = &self.terms[term].children;
        let total: u32 = children.iter().map(|&child| self.terms[child].count).sum();
        children
            .iter()
            .map(move |&child| (child, f64::from(self.terms[child].count) / f64::from(total)))
    }

    /// The mean of the next symbol, given the longest end of the phrase under way that has ever
    /// been followed by one.
    pub fn expected(&self) -> f64 {
        let contexts = (0..=self.phrase.len()).filter_map(|start| self.find(&self.phrase[start..]));
        let context = contexts.into_iter().find(|&term| !self.terms[term].children.is_empty());
        let parts = self.followers(context.unwrap_or(0));
        parts.fold(0.0, |sum, (child, chance)| sum + chance * f64::from(self.terms[child].symbol))
    }

    /// The chances of the terms 0, 00, 000 and so on, as far as they have been seen.
    pub fn zero_runs(&self) -> impl Iterator<Item = f64> {
        let longer = |&(term, chance): &(usize, f64)| {
            let (child, given) =
                self.followers(term).find(|&(child, _)| self.terms[child].symbol == 0)?;
            Some((child, chance * given))
        };
        std::iter::successors(Some((0, 1.0)), longer).skip(1).map(|(_, chance)| chance)
    }

    /// Every term of up to `depth` symbols with its count, each before its longer forms.
    pub fn terms(&self, depth: usize) -> Vec<(Vec<u8>, u32)> {
        let (mut terms, mut ahead) = (Vec::new(), vec![(0, Vec::new())]);
        while let Some((term, symbols)) = ahead.pop() {
            for &child in self.terms[term].children.iter().filter(|_| symbols.len() < depth) {
                let symbols = [&symbols[..], &[self.terms[child].symbol]].concat();
                terms.push((symbols.clone(), self.terms[child].count));
                ahead.push((child, symbols));
            }
        }
        terms.sort();
        terms
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_history_is_cut_into_phrases_whose_terms_are_counted() {
        // 0 | 00 | 2 | 002, whose terms are 0, 00 and 002, then 0 and 02, then 2.
        let mut trie = Trie::default();
        [0, 0, 0, 2, 0, 0, 2].into_iter().for_each(|symbol| trie.push(symbol));
        let counts =
            [(vec![0], 5), (vec![0, 0], 2), (vec![0, 0, 2], 1), (vec![0, 2], 1), (vec![2], 2)];
        assert_eq!(trie.terms(9), counts);
        assert_eq!(trie.zero_runs().collect::<Vec<_>>(), [5.0 / 7.0, 5.0 / 7.0 * (2.0 / 3.0)]);
        assert_eq!(trie.expected(), 2.0 / 7.0 * 2.0);
        trie.push(0);
        assert_eq!(trie.expected(), 1.0 / 3.0 * 2.0);
    }
}
