use crate::support::Desk;

#[test]
fn an_export_that_could_not_open_is_refused() {
    let desk = Desk::new();
    desk.refuses("export --out page.txt", &["end with .html"]);
    desk.refuses("export --set warmup=9d --out page.html", &["warmup"]);
    desk.refuses("export #trace=a.dat&hash=1 --out page.html", &["--trace"]);
    desk.refuses("export --out nowhere/page.html", &["no such folder"]);
}
