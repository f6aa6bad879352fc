//! What a region inherits, and which node a job's row and its crack are taken at.

use serde_json::Value;

use super::*;

/// Three nodes in reversed tension of 100 MPa.
fn with_three_nodes() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("a.csv", uniaxial(&[("1", 1, 100.0), ("1", 2, 100.0), ("1", 3, 100.0)]));
    scratch
}

/// Runs a job on a.csv, and gives its factors and its summary.
#[track_caller]
fn run(scratch: &Scratch, keys: &str) -> (Vec<Row>, Value) {
    scratch.write(
        "job.toml",
        format!("version = 1\nfiles = 'a.csv'\nratio = -1\noutput = 'out.csv'\n{}", keys.replace("; ", "\n")),
    );
    let job = scratch.json(&["run", "job.toml"])[0].clone();
    assert_eq!(job["error"], Value::Null);
    (rows(scratch.path("out.csv")), job["summary"].clone())
}

fn warns(summary: &Value, words: &str) -> bool {
    summary["warnings"].as_array().unwrap().iter().any(|warning| warning.as_str().unwrap().contains(words))
}

const IRON: &str = "[[region]]; name = 'iron'; nodes = 3; class = 'grey-iron'; tensile-strength = 250";

#[test]
fn a_region_that_names_no_material_keeps_the_earlier_ones() {
    let scratch = with_three_nodes();
    // 40Kh has 240 MPa, and the iron 0.34 of 250.
    let (table, summary) = run(
        &scratch,
        &format!(
            "material = '40Kh'; {IRON}; [[region]]; name = 'late'; nodes = [2, 3]; require = 1.5; surface-factor = 0.5"
        ),
    );
    assert_column(&table, "safety_birger", &[2.4, 1.2, 0.425]);
    assert_eq!(
        table.iter().map(|row| row.text("job_region")).collect::<Vec<_>>(),
        ["elsewhere", "late", "late"]
    );
    let late = &summary["regions"][2];
    assert_eq!(
        (&late["nodes"], &late["worst_node"], &late["below_required"]),
        (&2.into(), &3.into(), &2.into())
    );
    assert_eq!(
        (&late["material"]["name"], &late["other_materials"][0]["name"]),
        (&"grey-iron".into(), &"40Kh".into())
    );
    assert_eq!(summary["passed"], false);
    assert!(!warns(&summary, "iron"), "{summary}");
}

#[test]
fn it_needs_no_material_at_the_top_unless_it_reaches_beyond_the_earlier_one() {
    let scratch = with_three_nodes();
    let regions = "[[region]]; nodes = [1, 2]; material = '40Kh'; [[region]]; nodes = 3; material = '40Kh'; [[region]]; require = 2";
    assert_column(&run(&scratch, &format!("{regions}; nodes = [2, 3]")).0, "safety_birger", &[2.4; 3]);
    let job = "version = 1; files = 'a.csv'; ratio = -1; [[region]]; nodes = [1, 2]; material = '40Kh'; [[region]]; nodes = [2, 3]; require = 2";
    scratch
        .write("job.toml", job.replace("; ", "\n"))
        .refused(&["run", "job.toml"], &["line 7", "endurance limit is not known"]);
}

#[test]
fn any_other_setting_that_a_later_region_drops_is_named() {
    let scratch = with_three_nodes();
    let earlier =
        "material = '40Kh'; [[region]]; name = 'fillet'; nodes = [2, 3]; notch-factor = 2; require = 3";
    let (table, summary) = run(&scratch, &format!("{earlier}; [[region]]; nodes = 3; size-factor = 0.9"));
    assert_column(&table, "safety_birger", &[2.4, 1.2, 2.16]);
    assert!(
        warns(&summary, "overlaps `fillet`, the earlier region's `notch-factor`, `require` no longer hold"),
        "{summary}"
    );
    let (_, summary) = run(&scratch, &format!("{earlier}; [[region]]; nodes = 3; kt = 3; require = 1"));
    assert!(!warns(&summary, "overlaps"), "{summary}");
}

#[test]
fn a_static_requirement_that_a_later_region_drops_is_named() {
    let job = "material = '40Kh'; [[region]]; name = 'seat'; nodes = [2, 3]; require-static = 1.1; [[region]]; nodes = 3; roughness = 3";
    let (_, summary) = run(&with_three_nodes(), job);
    assert!(
        warns(&summary, "overlaps `seat`, the earlier region's `require-static` no longer holds"),
        "{summary}"
    );
}

#[test]
fn the_shear_limit_follows_a_regions_endurance_limit() {
    let scratch = Scratch::new();
    scratch.write("a.csv", "node,sx,sy,sz,sxy,syz,sxz\n1,0,0,0,100,0,0\n2,0,0,0,100,0,0\n");
    let given = "endurance-limit = 140; shear-endurance-limit = 90; mean-sensitivity = 0.2";
    for (job, region, expected) in [
        (given, "endurance-limit = 70", [0.9, 0.45]),
        (given, "endurance-limit = 70; shear-endurance-limit = 50", [0.9, 0.5]),
        (
            "class = 'alloy-steel'; tensile-strength = 800; shear-endurance-limit = 200",
            "tensile-strength = 400",
            [2.0, 1.0],
        ),
    ] {
        let (table, _) =
            run(&scratch, &format!("{job}; method = 'dang-van'; [[region]]; nodes = 2; {region}"));
        assert_column(&table, "safety_factor", &expected);
    }
    let (table, _) =
        run(&scratch, "material = '40Kh'; method = 'dang-van'; [[region]]; nodes = 2; endurance-limit = 120");
    assert_close(table[1].number("safety_factor"), table[0].number("safety_factor") / 2.0, 1e-12);
}

#[test]
fn a_region_that_restates_what_holds_changes_nothing() {
    let scratch = Scratch::new();
    scratch.write("a.csv", "node,sx,sy,sz,sxy,syz,sxz\n1,80,-20,10,60,5,-30\n2,-40,90,0,15,50,20\n");
    let settings = [
        "class = 'alloy-steel'",
        "tensile-strength = 900",
        "endurance-limit = 380",
        "shear-endurance-limit = 250",
        "mean-sensitivity = 0.25",
        "notch-factor = 1.7",
        "shear-notch-factor = 1.6",
        "size-factor = 0.9",
        "shear-size-factor = 0.7",
        "finish = 'rough'",
        "treatment = 'rolled'",
    ];
    let job = format!(
        "{}; method = ['birger', 'plane', 'static', 'papadopoulos', 'crossland', 'dang-van', 'matake', 'findley']",
        settings.join("; ")
    );
    let factors = |keys: &str| {
        let mut table = run(&scratch, keys).0;
        table.iter_mut().for_each(|row| _ = row.0.remove("job_region"));
        table
    };
    let plain = factors(&job);
    let mut random = <rand_pcg::Pcg32 as rand::SeedableRng>::seed_from_u64(12);
    let singles = (0..settings.len()).map(|one| 1 << one);
    for chosen in singles.chain((0..8).map(|_| rand::Rng::next_u32(&mut random))) {
        let restated: Vec<_> = settings
            .iter()
            .enumerate()
            .filter(|(bit, _)| chosen >> bit & 1 == 1)
            .map(|(_, key)| *key)
            .collect();
        assert_eq!(
            factors(&format!("{job}; [[region]]; nodes = 2; {}", restated.join("; "))),
            plain,
            "{restated:?}"
        );
    }
}

#[test]
fn a_left_out_region_that_a_later_one_covers_is_no_fault() {
    let (table, _) = run(
        &with_three_nodes(),
        "material = '40Kh'; [[region]]; nodes = 3; leave-out = true; [[region]]; nodes = [2, 3]; notch-factor = 2",
    );
    assert_column(&table, "safety_birger", &[2.4, 1.2, 1.2]);
}

#[test]
fn a_batch_names_the_node_with_the_least_margin() {
    let scratch = Scratch::new();
    scratch.write("a.csv", uniaxial(&[("1", 1, 200.0), ("1", 2, 120.0)]));
    scratch.write(
        "job.toml",
        format!("{JOB}files = 'a.csv'\nratio = -1\nrequire = 1.2\n[[region]]\nnodes = 2\nrequire = 3"),
    );
    let output = scratch.run(&["run", "job.toml", "--csv", "all.csv"]);
    assert!(
        String::from_utf8_lossy(&output.stdout)
            .contains("Least margin at node 2, in `region 1`: 2.500 where 3 is required")
    );
    let row = &rows(scratch.path("all.csv"))[0];
    assert_eq!(
        ["result", "node", "least_factor", "required"].map(|name| row.text(name)),
        ["not-met", "2", "2.5", "3"]
    );
}

#[test]
fn a_crack_starts_where_the_range_is_greatest() {
    let scratch = Scratch::new();
    let stresses = [
        ("max", 1, 590.0),
        ("max", 2, 200.0),
        ("max", 3, 0.0),
        ("min", 1, 580.0),
        ("min", 2, -200.0),
        ("min", 3, 0.0),
    ];
    scratch.write(
        "a.csv",
        uniaxial(&[&stresses[..], &[("knock", 1, 0.0), ("knock", 2, 0.0), ("knock", 3, 400.0)]].concat()),
    );
    let crack = "[crack]\nrz = 20\ninitiation-cycles = 1e6\nthreshold-stress = 500\nreference-stress = 200\ninitiation-exponent = 4";
    for (block, node, range) in
        [("", 2, 400.0), ("[[block]]\ncases = 'knock'\nratio = -1\ncount = 1\n", 3, 800.0)]
    {
        scratch.write("job.toml", format!("{JOB}files = 'a.csv'\nmax = 'max'\nmin = 'min'\n{block}{crack}"));
        let found = &scratch.json(&["run", "job.toml"])[0]["summary"]["cracks"][0];
        assert_eq!(found["node"], node);
        let life = 1e6 * ((2.11_f64 * range - 500.0) / 200.0).powi(-4);
        assert_close(found["life"]["initiation"].as_f64().unwrap(), life, 1e-6 * life);
    }
}

#[test]
fn what_a_mesh_without_numbers_or_with_two_materials_cannot_tell_is_said() {
    let scratch = Scratch::new();
    scratch
        .write("a.vtk", bricks(2, &format!("TENSORS stress float\n{}", "100 0 0 0 0 0 0 0 0\n".repeat(27))));
    let summary = |keys: &str| {
        scratch
            .write("job.toml", format!("{JOB}files = 'a.vtk'\nratio = -1\n{keys}"))
            .json(&["run", "job.toml"])[0]["summary"]
            .clone()
    };
    let plain = summary("");
    assert!(
        plain["remarks"].to_string().contains("counted from 0") && !warns(&plain, "positions"),
        "{plain}"
    );
    assert!(warns(&plain, "One material is put over 2 of the solver's (1, 2)"), "{plain}");
    assert!(warns(&summary("[[region]]\nids = 2\nrequire = 2"), "One material"));
    assert!(!warns(&summary("[[region]]\nids = 2\nmaterial = 'SCh28'"), "put over"));
    assert!(!warns(&summary("[[region]]\nids = 2\nleave-out = true"), "put over"));
    assert!(warns(&summary("[[region]]\nnodes = 5\nrequire = 2"), "taken as positions"));
    assert!(
        scratch
            .ok(&[&["explain", "a.vtk", "--ratio", "-1", "--node", "5"][..], &STEEL].concat())
            .contains("`--node` is taken as positions")
    );
    scratch
        .write("job.toml", format!("{JOB}files = 'a.vtk'\n[[region]]\narray = 'material'\nrange = [2, 1]"))
        .refused(&["run", "job.toml"], &["line 8", "`range`"]);
}
