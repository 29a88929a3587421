use super::{Case, Dice, check, table};
use crate::engine::units::Seconds;
use crate::math::geometry::Point;
use crate::network::read::Content;

/// A time, a node and its place in metres.
type Fix = (i64, usize, Point);

/// Every node at each of at least three moments, in order of time.
fn walk(dice: &mut Dice) -> Vec<Fix> {
    let (rows, step, side) =
        (dice.cut().min(900), dice.pick(&[1, 10, 60]), dice.pick(&[500, 4_000]));
    let (nodes, fineness) = (dice.pick(&[3, 6, 25]).min(rows / 3), dice.pick(&[1, 100]));
    let mut draw = |most: i64| dice.below(most * fineness) as f64 / fineness as f64;
    let mut places = Vec::from_iter((0..nodes).map(|_| Point::new(draw(side), draw(side))));
    let fix = |nth: usize| {
        places[nth % nodes] += Point::new(draw(21) - 10.0, draw(21) - 10.0);
        (step * (nth / nodes) as i64, nth % nodes, places[nth % nodes])
    };
    (0..rows).map(fix).collect()
}

/// The plane's origin is the reader's to choose, so it is distances that must be right.
fn case(text: String, fixes: Vec<Fix>) -> Case {
    let is_right = move |content: &Content| {
        let Content::Movement(movement) = content else { return false };
        let place = |&(time, node, _): &Fix| {
            let at = movement.names.iter().position(|name| *name == node.to_string())?;
            movement.tracks[at].place(Seconds(time as f64))
        };
        let is_near = |fix: &Fix| {
            let (read, right) = (place(fix)? - place(&fixes[0])?, fix.2 - fixes[0].2);
            Some((read.length() - right.length()).abs() <= 0.1 + 0.002 * right.length())
        };
        fixes.iter().all(|fix| is_near(fix) == Some(true))
    };
    Case { text, is_right: Box::new(is_right), is_empty: false }
}

/// Near 50° north, where a degree is 111,195 m of latitude and 71,475 m of longitude.
fn degrees(place: Point) -> [String; 2] {
    [8.0 + place.x / 71_475.0, 50.0 + place.y / 111_195.0].map(|it| format!("{it:.7}"))
}

fn of_each_node(fixes: &[Fix], write: impl Fn(usize, &[Fix]) -> String) -> String {
    let own = |node| Vec::from_iter(fixes.iter().copied().filter(|fix| fix.1 == node));
    (0..).map(own).take_while(|own| !own.is_empty()).map(|own| write(own[0].1, &own)).collect()
}

#[test]
fn tables_of_positions() {
    check("positions", 30, |dice| {
        let fixes = walk(dice);
        let row = |(time, node, at): &Fix| {
            vec![time.to_string(), node.to_string(), format!("{:.2}", at.x), format!("{:.2}", at.y)]
        };
        case(table(dice, &["time", "id", "x", "y"], fixes.iter().map(row).collect(), None), fixes)
    });
    check("GPS", 20, |dice| {
        let fixes = walk(dice);
        let row = |&(time, node, at): &Fix| {
            let [longitude, latitude] = degrees(at);
            vec![node.to_string(), (1_200_000_000 + time).to_string(), latitude, longitude]
        };
        let names = ["taxi", "timestamp", "lat", "lon"];
        case(table(dice, &names, fixes.iter().map(row).collect(), None), fixes)
    });
}

#[test]
fn the_ones_movement_and_bonnmotion() {
    check("ONE movement", 100, |dice| {
        let (fixes, (bounds, height)) = (walk(dice), dice.pick(&[("", ""), (" 0 9", " 2.5")]));
        let rows = fixes
            .iter()
            .map(|(time, node, at)| format!("{time} {node} {} {}{height}\n", at.x, at.y));
        case(format!("0 9000 0 4000 0 4000{bounds}\n{}", String::from_iter(rows)), fixes)
    });
    check("BonnMotion", 100, |dice| {
        let fixes = walk(dice);
        let line = |_, own: &[Fix]| {
            String::from_iter(own.iter().map(|(time, _, at)| format!("{time} {} {} ", at.x, at.y)))
                + "\n"
        };
        case(of_each_node(&fixes, line), fixes)
    });
}

#[test]
fn ns2() {
    check("ns-2", 100, |dice| {
        let (fixes, escape) = (walk(dice), dice.pick(&["", "\\"]));
        let script = |node, own: &[Fix]| {
            let Point { x, y } = own[0].2;
            let legs = own.windows(2).map(|leg| {
                let ((left, _, from), (due, _, to)) = (leg[0], leg[1]);
                let speed = (to - from).length() / (due - left) as f64;
                format!(
                    "$ns_ at {left} \"{escape}$node_({node}) setdest {} {} {speed}\"\n",
                    to.x, to.y
                )
            });
            format!(
                "$node_({node}) set X_ {x}\n$node_({node}) set Y_ {y}\n{}",
                String::from_iter(legs)
            )
        };
        case(of_each_node(&fixes, script), fixes)
    });
}

#[test]
fn fcd_and_gpx() {
    check("FCD", 100, |dice| {
        let fixes = walk(dice);
        let step = |now: &[Fix]| {
            let car = |(_, node, at): &Fix| {
                format!("<vehicle id=\"{node}\" x=\"{}\" y=\"{}\" speed=\"1\"/>\n", at.x, at.y)
            };
            format!(
                "<timestep time=\"{}\">{}</timestep>\n",
                now[0].0,
                String::from_iter(now.iter().map(car))
            )
        };
        let steps = String::from_iter(fixes.chunk_by(|a, b| a.0 == b.0).map(step));
        case(format!("<fcd-export>{steps}</fcd-export>"), fixes)
    });
    check("GPX", 100, |dice| {
        let fixes = walk(dice);
        let point = |&(time, _, at): &Fix| {
            let ([lon, lat], time) =
                (degrees(at), jiff::Timestamp::from_second(1_200_000_000 + time).unwrap());
            format!("<trkpt lat=\"{lat}\" lon=\"{lon}\"><time>{time}</time></trkpt>\n")
        };
        let track = |node, own: &[Fix]| {
            format!(
                "<trk><name>{node}</name><trkseg>{}</trkseg></trk>",
                String::from_iter(own.iter().map(point))
            )
        };
        case(format!("<gpx>{}</gpx>", of_each_node(&fixes, track)), fixes)
    });
}

#[test]
fn units_of_length_and_missed_fixes() {
    check("positions with units", 80, |dice| {
        let (fixes, (unit, metres)) = (walk(dice), dice.pick(&[("km", 1e3), ("ft", 0.3048)]));
        let mut rows = Vec::new();
        for &(time, node, at) in &fixes {
            let row = |[x, y]: [String; 2]| vec![time.to_string(), node.to_string(), x, y];
            rows.push(row([at.x, at.y].map(|it| format!("{:.6}", it / metres).replace('-', "−"))));
            rows.extend(dice.one_in(9).then(|| row(["NA", "NA"].map(String::from))));
        }
        let names = ["time", "id", &format!("x_{unit}"), &format!("y_{unit}")];
        case(table(dice, &names, rows, Some(true)), fixes)
    });
}

#[test]
fn ns3() {
    check("ns-3", 100, |dice| {
        let fixes = walk(dice);
        let line = |(nth, &(time, node, at)): (usize, &Fix)| {
            let next = fixes[nth + 1..].iter().find(|it| it.1 == node);
            let going =
                next.map_or(Point::default(), |it| (it.2 - at) * (1.0 / (it.0 - time) as f64));
            format!(
                "now=+{:e}ns node={node} pos={:.3}:{:.3}:0.000 vel={:.3}:{:.3}:0.000\n",
                time as f64 * 1e9,
                at.x,
                at.y,
                going.x,
                going.y
            )
        };
        case(fixes.iter().enumerate().map(line).collect(), fixes)
    });
}
