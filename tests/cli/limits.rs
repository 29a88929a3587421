use crate::support::Desk;

#[test]
fn a_run_that_could_outgrow_its_memory_is_refused_before_it_starts() {
    // 200 nodes with a turn every 2 s make about 90,000 requests in the second quarter of an hour.
    let link = "#network=line&nodes=200&area=100km&range=1m&k=200&duration=30min&workload=catalogue&turn=2s&deadline=1d";
    Desk::new().refuses(
        &format!("run {link}"),
        &["each sent to 200 stars", "may hold 250 MB", "raise turn"],
    );
}

#[test]
fn advice_on_too_many_items_names_the_key_that_helps() {
    let desk = Desk::new();
    let said = desk.exits(2, "run --set lifetime=1s").1;
    assert!(said.ends_with("raise lifetime\n"), "{said}");
    desk.refuses("run --set workload=social --set deadline=1s", &["raise deadline"]);
}

#[test]
fn a_sweep_starts_no_more_threads_than_there_are_cores() {
    let cores = std::thread::available_parallelism().unwrap().get();
    let sweep = format!("sweep fig-ncl-11 --seeds {} --threads 100000", cores + 1);
    let said = Desk::new().exits(0, &sweep).1;
    assert!(said.contains(&format!("on {cores} thread")), "{said}");
}

#[test]
fn a_result_that_cannot_be_written_exits_with_1() {
    let desk = Desk::new();
    for command in [
        "export --out none/a.html",
        "sweep --out none/a.csv",
        "sweep --plot none/a.svg",
        "trace intro --out none/a.csv",
    ] {
        assert!(desk.exits(1, command).1.contains("no such folder"), "{command}");
    }
    if std::path::Path::new("/dev/full").exists() {
        let said = desk.exits(1, "trace intro --as csv --out /dev/full").1;
        assert!(said.contains("cannot write"), "{said}");
    }
}
