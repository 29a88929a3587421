//! A tidy forest: parents centred over their children, and subtrees as close as their outlines
//! allow (Reingold and Tilford). No two edges cross, and no two nodes of a level are under 1 apart.

/// A subtree's leftmost and rightmost column at each level.
type Outline = Vec<[f64; 2]>;

/// Each node's column and level. `children` must form a tree under `root`.
pub fn tidy(children: &[Vec<usize>], root: usize, places: &mut [(f64, usize)]) {
    let mut offsets = vec![0.0; children.len()];
    outline(children, root, &mut offsets);
    let mut open = vec![(root, 0.0, 0)];
    while let Some((node, column, level)) = open.pop() {
        places[node] = (column, level);
        open.extend(
            children[node].iter().map(|&child| (child, column + offsets[child], level + 1)),
        );
    }
}

/// Sets each child's offset from its parent.
fn outline(children: &[Vec<usize>], node: usize, offsets: &mut [f64]) -> Outline {
    let (mut joined, mut last) = (Outline::new(), 0.0);
    for &child in &children[node] {
        let own = outline(children, child, offsets);
        last = joined
            .iter()
            .zip(&own)
            .map(|(left, right)| left[1] + 1.0 - right[0])
            .fold(0.0, f64::max);
        offsets[child] = last;
        for (level, [left, right]) in own.into_iter().enumerate() {
            match joined.get_mut(level) {
                Some(span) => span[1] = right + last,
                None => joined.push([left + last, right + last]),
            }
        }
    }
    let middle = last / 2.0;
    children[node].iter().for_each(|&child| offsets[child] -= middle);
    [[0.0; 2]].into_iter().chain(joined.iter().map(|span| span.map(|it| it - middle))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_leaf_tucks_in_above_its_neighbours_children() {
        //      0
        //    1   2
        //  3 4 5
        let children = [vec![1, 2], vec![3, 4, 5], vec![], vec![], vec![], vec![]];
        let mut places = [(0.0, 0); 6];
        tidy(&children, 0, &mut places);
        assert_eq!(places, [(0.0, 0), (-0.5, 1), (0.5, 1), (-1.5, 2), (-0.5, 2), (0.5, 2)]);
    }
}
