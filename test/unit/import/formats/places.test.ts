import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { companionNames } from "../../../../src-main/import/inspect.ts";
import { readFiles } from "../../../../src-main/import/read.ts";
import { PLACE_COLUMNS, placeRow, PLACES_TEMPLATE } from "../../../../src-main/import/templates.ts";
import { PLACES } from "../samples.ts";
import { file, inspect, lines, problemText, read, workbook } from "../support.ts";

const served = async (...rows) => (await read(lines(...rows))).places.map((place) => place.precincts);

describe("a polling-place list", () => {
  it("joins the rooms of one building", async () => {
    expect(await inspect(PLACES)).toMatchObject({ contests: [], places: 2, rows: 3, warnings: [] });
    expect((await read(PLACES)).places[0]).toMatchObject({
      name: "Oak School Gym",
      address: "12 Oak Street, Oakville 16501",
      region: "Oakville",
      county: "Pine",
      latitude: 41.25,
      longitude: -77.5,
      precincts: ["North 1", "North 2"],
    });
  });

  it("keeps apart namesakes, and places that share only a road", async () => {
    const rows = [
      "Town Hall,1 Main St,North",
      "Town Hall,9 Elm St,South",
      "Church,Route 6,North",
      "Grange,Route 6,North",
      "Library,1 Main St,South",
    ];
    expect((await read(lines("Name,Address,Town", ...rows))).places).toHaveLength(5);
  });

  it.each([
    [
      "polling_place_name,precinct_name,house_num,street_name,city,state,zip",
      "Hall,A,12,Oak St,Oakville,PA,16501",
    ],
    ["Precinct,Name,Address,Total", 'A,Hall,"12 Oak St, Oakville, PA 16501",900'],
    [
      "PPL_NAME,Voting Precincts,PPL_ADDR1,PPL_CITY,State,Zip,Mailing Address",
      "Hall,A,12 Oak St,Oakville,PA,16501,PO Box 1",
    ],
    ["Location,Precincts Served,Address", 'Hall,A,"12 Oak St, Oakville, PA 16501"'],
    [
      "PollingPlaceName,Pct,PollingPlaceAddress,Registered Voters,Booths",
      'Hall,A,"12 Oak St, Oakville, PA 16501",900,4',
    ],
    ["SITE NAME,PRECINCT #,ADDRESS 1,CITY,ST,ZIP CODE", "Hall,A,12 Oak St,Oakville,PA,16501"],
  ])("knows the headings %s", async (...rows) => {
    expect((await read(lines("Polling places", ...rows))).places).toMatchObject([
      { name: "Hall", address: "12 Oak St, Oakville, PA 16501", region: "Oakville", precincts: ["A"] },
    ]);
  });

  it("splits a list of precincts, but not a reporting unit of several wards", async () => {
    expect(await served("Name,Precinct", 'Hall,"1, 2 & 3A"', 'Gym,"Oak, Upper"')).toEqual([
      ["1", "2", "3A"],
      ["Oak, Upper"],
    ]);
    expect(await served("Muni,ReportingUnit,PollingPlaceName", 'Town of Oak,"Wards 5,9",Hall')).toEqual([
      ["Town of Oak Wards 5,9"],
    ]);
  });

  it("adds the town or ward to precinct names that recur", async () => {
    expect(
      await served("Municipality,Ward,Precinct,Polling Place", "Oak,1,1,Hall", "Oak,2,1,Gym", "Elm,1,1,Club"),
    ).toEqual([["Oak 1 1"], ["Oak 2 1"], ["Elm 1 1"]]);
  });

  it("reports bad coordinates, nameless rows and a precinct in two places", async () => {
    const reading = await read(
      PLACES + lines("Pine,South,Club,9 Fir Rd,Elmton,16502,-77.6,141.2", "Pine,West,,,Elmton,16502,,"),
    );
    expect(reading.places[2]).toMatchObject({ name: "Club", latitude: null });
    expect(problemText(reading)).toMatch(
      /line 5: Latitude "141.2"[^]*line 6: The row has no name[^]*"South" is listed at both/,
    );
  });

  it("leaves out drop boxes", async () => {
    const text = lines("name,address,location_type", "Hall,1 Oak St,election_day", "Box,2 Oak St,drop_box");
    expect(await inspect(text)).toMatchObject({
      places: 1,
      rows: 2,
      warnings: [expect.stringMatching(/"Box".*drop box/)],
    });
  });

  it("reads its template", async () => {
    expect((await read(PLACES_TEMPLATE)).places.map((place) => place.precincts)).toEqual([
      ["North 1", "North 2"],
      ["South 1"],
      [],
    ]);
  });

  it("reads its own export back unchanged", async () => {
    const text = fc.constantFrom(
      "=SUM(A1)",
      "+1",
      "-Oak",
      "@Elm",
      "Total",
      "1, 2",
      "4-Jan",
      "007",
      'A "B"; C',
      "École",
      "Ward 1",
      "12 Oak St",
    );
    const place = fc.record({
      name: text,
      address: fc.oneof(text, fc.constant("")),
      region: fc.oneof(text, fc.constant("")),
      county: fc.option(text),
      position: fc.constantFrom([null, null], [41.25, -77.5], [-3, 120.000001]),
      precincts: fc.uniqueArray(text, { maxLength: 3 }),
      kind: fc.constantFrom("precinct", "early", "centre"),
      openDays: fc.option(
        fc.subarray(["2028-10-30", "2028-10-31", "2028-11-01", "2028-11-07"], { minLength: 1 }),
      ),
      hours: fc.oneof(text, fc.constant("")),
      code: fc.oneof(text, fc.constant("")),
    });
    const property = fc.asyncProperty(
      fc.uniqueArray(place, { minLength: 1, maxLength: 4, selector: ({ name }) => name }),
      async (drawn) => {
        const places = drawn.map(({ position: [latitude, longitude], ...rest }) => ({
          ...rest,
          precinctCodes: rest.precincts.map((_, at) => (at === 0 ? "" : `00${at}`)),
          latitude,
          longitude,
        }));
        const rows = places.flatMap((p) =>
          (p.precincts.length > 0 ? p.precincts : [""]).map((name, at) =>
            placeRow(p, { name, county: p.county, code: p.precinctCodes[at] }),
          ),
        );
        const escaped = rows.map((row) => row.map((cell) => (/^[=+\-@]/.test(cell) ? `'${cell}` : cell)));
        expect((await read(stringify([PLACE_COLUMNS, ...escaped]))).places).toEqual(places);
        expect((await read(workbook({ Places: [[...PLACE_COLUMNS], ...rows] }))).places).toMatchObject(
          places,
        );
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 60 });
  });
});

describe("a VIP feed", () => {
  const locations = file(
    lines(
      "address_location_name,address_line1,address_line2,address_city,address_state,address_zip,id",
      "Hall,Hall,12 Oak St,Oakville,OK,74960,81",
      "Hall,12 Oak St,,Oakville,OK,74960,82",
    ),
    "polling_location.txt",
  );
  const precincts = file(
    lines(
      "name,number,locality_id,mail_only,id",
      "PINE COUNTY PRECINCT 01,01,6,NO,71",
      "PINE COUNTY PRECINCT 02,02,6,NO,72",
      "BY MAIL,99,6,YES,79",
    ),
    "precinct.txt",
  );
  const links = file(
    lines("precinct_id,polling_location_id", "71,81", "72,82"),
    "precinct_polling_location.txt",
  );
  const early = file(
    lines("address_location_name,address_line1,start_date,id", "Annex,1 Elm St,2024-10-01,9"),
    "early_vote_site.txt",
  );
  const hall = {
    name: "Hall",
    address: "12 Oak St, Oakville, OK 74960",
    county: "PINE COUNTY",
    precincts: ["PINE COUNTY PRECINCT 01", "PINE COUNTY PRECINCT 02"],
  };

  it("joins its three files, in any order or zipped", async () => {
    const zip = zipSync(
      Object.fromEntries([early, links, precincts, locations].map(({ name, bytes }) => [name, bytes])),
    );
    for (const reading of [await readFiles([precincts, early, locations, links]), await read(zip)]) {
      expect(reading).toMatchObject({
        places: [hall, { name: "Annex", kind: "early", openDays: ["2024-10-01"] }],
        placeRows: 3,
        problems: [],
        leftOut: [{ label: "BY MAIL" }],
      });
    }
  });

  it("reads a later version, with links on each precinct", async () => {
    const reading = await readFiles([
      file(
        lines("id,name,address_line,latitude,longitude", 'pl1,Hall,"12 Oak St, Oakville, OK 74960",41,-77'),
      ),
      file(lines("id,name,locality_id,polling_location_ids", "p1,North,l1,pl1 pl9")),
      file(lines("id,name,state_id", "l1,Pine,s1")),
    ]);
    expect(reading.places).toMatchObject([
      { name: "Hall", county: "Pine", latitude: 41, precincts: ["North"] },
    ]);
    expect(problemText(reading)).toMatch(/"pl9"/);
  });

  it("says what a lone file lacks", async () => {
    const alone = await readFiles([locations]);
    expect(alone.places).toMatchObject([{ name: "Hall", precincts: [] }]);
    expect(problemText(alone)).toMatch(/precinct\.txt/);
    expect(problemText(await readFiles([links]))).toMatch(/polling_location\.txt/);
  });

  it("names a file's companions", () => {
    expect(companionNames("precinct.txt")).toEqual([
      "polling_location.txt",
      "precinct_polling_location.txt",
      "locality.txt",
      "early_vote_site.txt",
      "schedule.txt",
      "election.txt",
    ]);
    expect(companionNames("2020_precinct.txt")).toEqual([]);
  });
});
