use super::figure::{self, Abscissa, Style, Subject};
use super::*;
use crate::testing::assert_close;

fn experiment(link: &str) -> Experiment {
    Experiment::from_link(link).unwrap()
}

/// Made-up results, where every metric of a run has the same reading.
fn results(link: &str, reading: impl Fn(usize) -> Option<f64>) -> Results {
    let mut results = Results::new(experiment(link));
    for index in (0..results.experiment.len()).rev() {
        let readings = vec![reading(index); results.experiment.metrics().len()];
        results.insert(Row { index, readings, digest: format!("{index:016x}") }).unwrap();
    }
    results
}

fn draw(results: &Results, subject: Subject) -> String {
    figure::draw(results, subject, &Style::default())
}

fn thirds(link: &str) -> Results {
    results(link, |index| (index != 1).then(|| 1.0 / (3.0 + index as f64)))
}

#[test]
fn runs_go_through_every_point_before_the_next_seed() {
    let experiment = experiment("seed=7&vary.k=1,2,3&vary.placement=none,ncl&seeds=2");
    let run = |index| format!("{} {}", experiment.seed(index), experiment.describe(index));
    assert_eq!(experiment.size(), "12 runs (6 points × 2 seeds)");
    assert_eq!(run(1), "7 k=1, placement=ncl");
    assert_eq!(run(4), "7 k=3, placement=none");
    let link = "#v=1&preset=campus&k=2&placement=none&seed=8";
    assert_eq!(experiment.scenario(8).unwrap().link(), link);
    assert_eq!((experiment.baseline(5, 0), experiment.baseline(5, 1)), (1, 4));
    assert_eq!(experiment.contrast(), Some(1));
    assert!(experiment.scenario(12).is_err());
}

#[test]
fn an_experiment_survives_its_link() {
    let typed = "vary.P=50%,0.9&vary.delta=90min%2C2h&metric=delay_s";
    let axes = "#v=1&preset=campus&vary.p=0.5,0.9&vary.delta=1.5h,2h";
    assert_eq!(Link::parse(typed).unwrap().to_string(), format!("{axes}&metric=delay_s"));
    assert_eq!(experiment(typed).link(), format!("{axes}&seeds=10"));
}

#[test]
fn an_impossible_experiment_is_refused_with_its_size() {
    for (link, fault) in [
        ("vary.k=1,2&seeds=50001", "100002 runs (2 points × 50001 seeds), and the limit is 100000"),
        ("vary.k=1,2&seeds=4294967295", "8589934590 runs"),
        ("vary.k=1&vary.p=1&vary.zipf=1&vary.delta=1h", "the limit is 3"),
        ("seed=999999999999999&seeds=2", "the last run: seed"),
    ] {
        let message = Experiment::from_link(link).unwrap_err().to_string();
        assert!(message.contains(fault), "{message}");
    }
}

/// Student's sleep data (1908): ten patients under two drugs.
#[test]
fn paired_differences_give_students_interval() {
    let hours = [
        [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0],
        [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4],
    ];
    let results = results("vary.k=1,2&seeds=10", |index| Some(hours[index % 2][index / 2]));
    let (first, gain) = (results.interval(0, 0).unwrap(), results.difference(1, 0, 0).unwrap());
    assert_close(first.mean, 0.75, 1e-12);
    assert_close(first.half.unwrap(), 2.262_157 * 1.789_010 / 10f64.sqrt(), 1e-5);
    assert_close(gain.mean, 1.58, 1e-12);
    assert_close(gain.half.unwrap(), 0.879_886, 1e-6);
    assert_eq!(results.difference(0, 0, 0), None);
}

#[test]
fn a_seed_without_both_readings_is_no_pair() {
    let readings = [Some(1.0), Some(3.0), None, Some(50.0), Some(2.0), Some(6.0)];
    let results = results("vary.k=1,2&seeds=3", |index| readings[index]);
    let difference = results.difference(1, 0, 0).unwrap();
    assert_eq!((difference.mean, difference.count), (3.0, 2));
}

#[test]
fn shards_cover_every_run_once() {
    for count in 1..=13 {
        let parts = || (1..=count).map(|number| Shard { number, count }.runs(13));
        assert!(parts().flatten().eq(0..13) && parts().all(|part| !part.is_empty()));
    }
}

#[test]
fn a_file_cut_anywhere_gives_back_its_whole_rows_exactly() {
    let whole = thirds("vary.delta=1h,90min&vary.queries=auto&seeds=2");
    let text = csv::write(&whole, Shard::WHOLE);
    assert!(text.starts_with("run,seed,delta_s,vary.queries,queries,"), "{text}");
    for end in text.find('\n').unwrap()..text.len() {
        let rows = text[..=end].matches('\n').count() - 1;
        let stored = csv::read(&text[..end]).unwrap();
        assert!(
            stored.iter().flat_map(|it| it.results.rows()).eq(whole.rows().take(rows)),
            "{end}"
        );
    }
}

#[test]
fn a_damaged_file_names_its_line() {
    let text = csv::write(&thirds("vary.k=1,2&seeds=2"), Shard::WHOLE);
    for (good, bad, fault) in [
        ("0.2,", "NaN,", "line 4: queries: \"NaN\" is not a reading"),
        ("\n2,2,1,", "\n2,2,5,", "line 4: run 2 should begin 2,2,1"),
        ("\n2,2,1,", "\n9,2,1,", "line 4: run: \"9\" is not one of 0 to 3"),
        ("\n2,2,1,", "\n0,1,1,", "line 4: run 0 is given twice, with different results"),
        ("\n2,2,1,", "\n2,2,", "line 4: it has"),
        ("seeds=2", "seeds=3", "line 3: this row is of another experiment"),
        (",1,1,1\n", ",1,1,2\n", "line 2: csv_version 2 comes from a newer Driftcache"),
        ("digest", "hash", "it has no column digest"),
    ] {
        let message = csv::read(&text.replacen(good, bad, 1)).unwrap_err().to_string();
        assert!(message.contains(fault), "{message}");
    }
}

#[test]
fn a_column_may_be_missing_beside_a_new_one_only_if_its_own_lab_once_lacked_it() {
    let renamed = |preset: &str| {
        let text = csv::write(&thirds(&format!("preset={preset}&seeds=2")), Shard::WHOLE);
        csv::read(&text.replacen("traffic_kbps", "traffic", 1)).map(|it| it.unwrap().notes)
    };
    let refusal = renamed("leases").unwrap_err().to_string();
    assert!(refusal.contains("no column traffic_kbps, and one named \"traffic\""), "{refusal}");
    let notes = renamed("streets").unwrap();
    assert_eq!(notes, ["It has no column traffic_kbps, so those readings are empty."]);
}

#[test]
fn a_traces_name_stays_text() {
    let results = thirds("trace=%3Dcmd()%2C%3D1%22%3Cscript%3E%01&hash=%2C%40a&vary.k=1,2&seeds=2");
    let text = csv::write(&results, Shard::WHOLE);
    assert!(!text.split([',', '\n', '"']).any(|cell| cell.starts_with(['=', '+', '-', '@'])));
    let read = csv::read(&text).unwrap().unwrap().results.experiment;
    assert_eq!(read.scenario.trace.unwrap().name, "=cmd(),=1\"<script>\u{1}");
    let svg = draw(&results, Subject::default());
    assert!(svg.contains("=1&quot;&lt;script&gt;") && !svg.contains("<script"));
    assert!(!svg.contains('\u{1}') && !svg.contains("synthetic"));
}

#[test]
fn every_kind_of_figure_marks_each_point_once() {
    for axes in [
        "",
        "vary.k=4,1,2",
        "vary.placement=none,ncl",
        "vary.k=1,2&vary.placement=none,ncl,random",
        "vary.k=2,1&vary.placement=none,ncl&vary.buffer=100,200,400",
    ] {
        for (reading, curves) in [(0.0, false), (0.4, false), (1e9, true)] {
            let results = results(&format!("{axes}&seeds=2"), |_| Some(reading));
            let svg = draw(&results, Subject { metric: 1, against: None, curves });
            for point in 0..results.experiment.points() {
                assert_eq!(svg.matches(&format!("data-point=\"{point}\"")).count(), 1, "{axes}");
            }
            assert!(svg.contains("(synthetic)") && svg.contains("Answered (%)"));
            assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
            let empty = draw(&Results::new(results.experiment), Subject::default());
            assert!(empty.contains("Only 0 of") && !empty.contains("NaN"));
        }
    }
}

#[test]
fn a_figure_of_differences_leaves_out_the_baseline() {
    let results = results("vary.placement=none,ncl&seeds=2", |run| Some([0.1, 0.3, 0.2, 0.6][run]));
    let svg = draw(&results, Subject { metric: 1, against: Some(0), curves: false });
    // The differences are 20 and 40 points, so the half width is 12.706 × 10.
    assert!(svg.contains("<title>placement=ncl: 30.0 ± 127.1 percentage points</title>"), "{svg}");
    assert!(!svg.contains("data-point=\"0\""));
}

#[test]
fn a_label_gets_its_unit_or_gives_the_axis_its_own() {
    let results = results("vary.k=1,2&seeds=1", |run| Some([1800.0, 9000.0][run]));
    let metric = results.experiment.scenario.lab().metric("delay_s").unwrap();
    for (given, label, reading) in [
        ("Wait", "Wait (h)", "2.50 h"),
        ("Wait (s)", "Wait (s)", "9000 s"),
        ("Wait [minutes]", "Wait [minutes]", "150 min"),
    ] {
        let style = Style { y_label: Some(given.into()), ..Style::default() };
        let svg = figure::draw(&results, Subject { metric, ..Subject::default() }, &style);
        assert!(
            svg.contains(&format!(">{label}<")) && svg.contains(&format!("k=2: {reading}<")),
            "{svg}"
        );
    }
}

#[test]
fn only_values_that_span_decades_get_a_log_axis() {
    let share = |values: [f64; 3]| {
        Abscissa::numbers("", values.map(|x| (x, String::new()))).share(values[1])
    };
    assert_close(share([1.0, 10.0, 100.0]), 0.5, 1e-12);
    assert_close(share([1.0, 50.0, 99.0]), 0.5, 1e-12);
    assert!(share([0.0, 10.0, 100.0]) < 0.2);
}

#[cfg(feature = "web")]
#[test]
fn another_plan_adopts_the_runs_that_it_shares() {
    // Runs 0 to 3 are K = 1 and 4 under seed 5, and then under seed 6.
    let done = results("seed=5&vary.k=1,4&seeds=2", |index| Some(index as f64));
    let adopted = |link| {
        let mut results = Results::new(experiment(link));
        results.adopt(&done);
        Vec::from_iter(results.rows().map(|row| (row.index, row.readings[0].unwrap() as usize)))
    };
    assert_eq!(adopted("seed=5&vary.k=1,4&seeds=3"), [(0, 0), (1, 1), (2, 2), (3, 3)]);
    assert_eq!(adopted("seed=5&k=9&vary.k=4,2,1&seeds=1"), [(0, 1), (2, 0)]);
    assert_eq!(adopted("seed=6&vary.k=1,4&seeds=2"), [(0, 2), (1, 3)]);
    assert_eq!(adopted("seed=5&k=1&vary.zipf=0,1&seeds=2"), [(1, 0), (3, 2)]);
    for other in [
        "seed=5&zipf=2&vary.k=1,4",
        "seed=5&k=2&vary.zipf=0,1",
        "seed=5&do=36h:fail:3&vary.k=1,4",
        "seed=5&trace=a.dat&hash=1&vary.k=1,4",
        "seed=5&preset=broadcast",
    ] {
        assert_eq!(adopted(other), [], "{other}");
    }
}
