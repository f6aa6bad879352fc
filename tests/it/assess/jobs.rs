//! Job files and batches.

use super::*;

fn with_model() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("data/a.csv", uniaxial(&[("1", 1, 100.0), ("2", 1, -100.0), ("3", 1, 20.0)]));
    scratch
}

#[test]
fn a_saved_job_gives_the_same_result_from_another_folder() {
    let scratch = with_model();
    scratch.write("jobs/x", "").write("data/peen.csv", "depth,stress\n0,-400\n1,0\n");
    let flags = "data/a.csv --max 1 --min 2 --residual 3 --stress-unit ksi --components xx,yy,zz,xy,yz,xz --average all \
        --material 40Kh --hardening-profile data/peen.csv --diameter 20 --kt 2 --notch-resolved --method birger,dang-van \
        --cap 9 --life --slope 7 --threads 1 --save-job jobs/a.toml";
    let expected = scratch.table(&["assess"].into_iter().chain(flags.split_whitespace()).collect::<Vec<_>>());
    assert!(scratch.read("jobs/a.toml").starts_with("version = 1\nfiles = [\"../data/a.csv\"]"));
    std::fs::remove_file(scratch.path("out.csv")).unwrap();
    scratch.ok(&["run", "jobs/a.toml"]);
    assert_eq!(rows(scratch.path("out.csv")), expected);
}

#[test]
fn a_job_as_windows_saves_it() {
    let scratch = with_model();
    let text = format!("\u{feff}# Шатун\n{JOB}Files = 'data\\a.csv'\nMAX = 1\nmin = 2\nmethod = ['Birger', 'PLANE']\noutput = 'Out.csv'\n")
        .replace('\n', "\r\n");
    scratch
        .write("job.toml", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>())
        .ok(&["run", "job.toml"]);
    assert_column(&rows(scratch.path("Out.csv")), "safety_factor", &[3.0]);
}

#[test]
fn mistakes_are_refused_with_their_line_before_any_file_is_read() {
    let scratch = Scratch::new();
    for (keys, words) in [
        ("reqire = 2", &["line 6", "Did you mean `require`?"][..]),
        ("notch_factor = 2", &["line 6", "Did you mean `notch-factor`?"]),
        ("Files = 'x'", &["line", "another letter case"]),
        ("cap = 'high'", &["line 6", "`cap`"]),
        ("cap = 1,5", &["line 6", "point"]),
        ("method = ['birger', 'fyndley']", &["line 6", "`findley`"]),
        ("material = '40Kn'", &["line 6", "Did you mean"]),
        ("class = 'alloy-steel'\ntensile-strength = 500", &["line", "600", "500"]),
        ("size-factor = 0", &["line 6", "`size-factor`", "positive"]),
        ("[[regoin]]\nids = 1", &["line 6", "Did you mean `region`?"]),
        ("[superposition]\ntabel = 'x'", &["line 7", "Did you mean `table`?"]),
        ("[crack]\nrz = 20", &["line"]),
    ] {
        scratch
            .write("job.toml", format!("{JOB}files = 'absent.vtu'\n{keys}"))
            .refused(&["run", "job.toml"], &[&["job.toml"], words].concat());
    }
    scratch
        .write("job.toml", "version = 2\nnew-key = 1")
        .refused(&["run", "job.toml"], &["line 1", "version 2", "newer"]);
    scratch.write("job.toml", "files = 'a'").refused(&["run", "job.toml"], &["version = 1"]);
    scratch.write("job.toml", JOB).refused(&["run", "job.toml"], &["no input file"]);
}

#[test]
fn a_batch_goes_on_past_a_failure_and_exits_with_the_worst_status() {
    let scratch = with_model();
    let job = |keys: &str| format!("{JOB}files = 'data/a.csv'\nmax = 1\nmin = 2\n{keys}");
    scratch
        .write("=bad.toml", job("cap = 0"))
        .write("weak.toml", job("require = 4"))
        .write("good.toml", job("require = 2\noutput = 'good.csv'"));
    let status =
        |jobs: &[&str]| scratch.run(&[&["run", "--csv", "all.csv"], jobs].concat()).status.code().unwrap();
    assert_eq!(
        [
            status(&["good.toml"]),
            status(&["weak.toml", "good.toml"]),
            status(&["=bad.toml", "weak.toml", "good.toml"])
        ],
        [0, 1, 2]
    );
    let table = rows(scratch.path("all.csv"));
    let listed: Vec<_> = table.iter().map(|row| [row.text("job"), row.text("result")]).collect();
    assert_eq!(listed, [["'=bad.toml", "error"], ["weak.toml", "not-met"], ["good.toml", "met"]]);
    assert_column(&table, "least_factor", &[f64::NAN, 3.0, 3.0]);

    scratch.write("copy.toml", job("notch-factor = 2\noutput = 'good.csv'"));
    assert!(
        scratch.json(&["run", "good.toml", "copy.toml"])[1]["error"]
            .as_str()
            .unwrap()
            .contains("belongs to good.toml")
    );
    assert_column(&rows(scratch.path("good.csv")), "safety_factor", &[3.0]);

    scratch.write("reader.toml", format!("{JOB}files = 'good.csv'"));
    let batch = scratch.json(&["run", "good.toml", "reader.toml"]);
    assert!(batch[0]["error"].as_str().unwrap().contains("belongs to reader.toml"));
}

#[test]
fn the_manuals_examples_run() {
    let scratch = Scratch::new();
    scratch.write("connecting-rod.vtu", std::fs::read(project("fixtures/connecting-rod.vtu")).unwrap());
    let page = std::fs::read_to_string(project("docs/jobs.md")).unwrap();
    let mut summaries = Vec::new();
    for block in page.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("csv", table) => _ = scratch.write("loads.csv", table),
            (_, job) => summaries.push(scratch.write("job.toml", job).json(&["run", "job.toml"])[0].clone()),
        }
    }
    let [plain, regions, superposed, blocks, cracks] = &summaries[..] else {
        panic!("{} jobs", summaries.len())
    };
    assert!(summaries.iter().all(|job| job["exit_status"] == 0), "{summaries:?}");
    let least = |job: &serde_json::Value| job["summary"]["least_factor"].as_f64().unwrap();
    assert_eq!(least(plain), least(blocks));
    assert_eq!(regions["summary"]["regions"].as_array().unwrap().len(), 4);
    assert_eq!(superposed["summary"]["load"]["states"][3], "angle 370");
    assert!(blocks["summary"]["life"]["greatest_damage"].as_f64() > Some(0.0));
    assert!(cracks["summary"]["cracks"][2]["life"]["initiation"].as_f64().unwrap() < 1e9);
}

#[test]
fn a_crack_takes_its_nodes_own_range_even_if_that_is_at_the_cap() {
    let scratch = with_model();
    let crack = "rz = 20\ninitiation-cycles = 1e6\nthreshold-stress = 300\nreference-stress = 200\ninitiation-exponent = 4";
    scratch.write(
        "job.toml",
        format!("{JOB}files = 'data/a.csv'\ncycle = 'all'\nnotch-factor = 1.5\ncap = 1.5\n[crack]\n{crack}"),
    );
    let crack = &scratch.json(&["run", "job.toml"])[0]["summary"]["cracks"][0];
    assert_close(crack["stress_ranges"][0].as_f64().unwrap(), 300.0, 1e-9);
    let concentration: f64 = 1.0 + 44.4 * 0.02 / 0.8;
    assert_close(
        crack["life"]["initiation"].as_f64().unwrap(),
        1e6 / ((concentration * 300.0 - 300.0) / 200.0).powi(4),
        1e-3,
    );
}

#[test]
fn a_batchs_table_does_not_replace_the_input_of_a_job_that_cannot_be_read() {
    let scratch = Scratch::new();
    scratch
        .write("a.csv", "node,sx,sy,sz,sxy,syz,sxz\n")
        .write("a.toml", "version = 1\nfiles = 'a.csv'\nmaterail = 1\n");
    scratch.refused(&["run", "a.toml", "--csv", "a.csv"], &["materail", "no table of jobs"]);
    assert!(scratch.read("a.csv").starts_with("node"));
    scratch.refused(&["run", "a.toml", "--csv", "-"], &["only JSON"]);
}
