import { lines } from "./support.ts";

// Each sample of results has Oak beat Elm for mayor by 1,300 to 450, in two precincts.
export const MAYOR = { Oak: 1300, Elm: 450 };

export const LONG = lines(
  "county,precinct,office,district,party,candidate,votes",
  "Pine,North,Mayor,,DEM,Oak,1200",
  "Pine,North,Mayor,,REP,Elm,150",
  "Pine,South,Mayor,,DEM,Oak,100",
  "Pine,South,Mayor,,REP,Elm,300",
);

export const WIDE = lines(
  "Mayor",
  "Precinct,Registered Voters,Oak,Elm,Total Votes",
  "North,2000,1200,150,1350",
  "South,900,100,300,400",
  "Total,2900,1300,450,1750",
);

export const BLOCKS = lines(
  "Code du département;Libellé du département;Code de la circonscription;Libellé de la commune;Code du b.vote;Inscrits;Abstentions;% Abs/Ins;Exprimés;N°Panneau;Sexe;Nom;Prénom;Voix;% Voix/Ins;% Voix/Exp",
  "01;Pin;04;Nordville;0001;2000;650;32,50;1350;1;F;CHÊNE;A;1200;60,00;88,89;2;M;ORME;B;150;7,50;11,11",
  "01;Pin;05;Sudville;0001;900;500;55,56;400;1;F;CHÊNE;A;100;11,11;25,00;2;M;ORME;B;300;33,33;75,00",
);

export const CLARITY = `<?xml version="1.0"?>
<ElectionResult>
  <ElectionDate>11/5/2024</ElectionDate>
  <Region>Pine</Region>
  <VoterTurnout><Precincts><Precinct name="North" ballotsCast="1360" /><Precinct name="South" ballotsCast="400" /></Precincts></VoterTurnout>
  <Contest key="1" text="Mayor" voteFor="1">
    <VoteType name="Undervotes" votes="10"><Precinct name="North" votes="10" /></VoteType>
    <Choice key="1" text="Oak" party="DEM" totalVotes="1300">
      <VoteType name="Election Day" votes="1100"><Precinct name="North" votes="1000" /><Precinct name="South" votes="100" /></VoteType>
      <VoteType name="Absentee by Mail" votes="200"><Precinct name="North" votes="200" /><Precinct name="South" votes="0" /></VoteType>
    </Choice>
    <Choice key="2" text="Elm" party="REP" totalVotes="450">
      <VoteType name="Election Day" votes="450"><Precinct name="North" votes="150" /><Precinct name="South" votes="300" /></VoteType>
    </Choice>
  </Contest>
</ElectionResult>`;

const reportPage = (precinct, oak, elm) => `PREC REPORT-GROUP DETAIL        PINE COUNTY, STATE
                                NOVEMBER 5, 2024
RUN DATE:11/20/24 02:15 PM

${precinct}
                            TOTAL VOTES     %   ELECTION DAY      ABSENTEE
 REGISTERED VOTERS - TOTAL .  .  .  .  2000
 VOTER TURNOUT - TOTAL  .  .  .  .  .          68.25

STRAIGHT PARTY
VOTE FOR  1
 Democratic (DEM) .  .  .  .  .  .  .    33    38.37           33             0

Mayor
(Vote for Not More Than )  1
 Oak  .  .  .  .  .  .  .  .  .  .  . ${oak}    60.75          ${oak - 20}            20
 Elm.  .  .  .  .  .  .  .  .  .  .  .  ${elm}      .55          ${elm}             0
 WRITE-IN.  .  .  .  .  .  .  .  .  .     0                     0             0`;

export const REPORT = `<HTML>\n<PRE>\n${reportPage("0001 North", 1200, 150)}\f${reportPage("0002 South", 100, 300)}\n</PRE>`;

const text = (Content) => ({
  "@type": "ElectionResults.InternationalizedText",
  Text: [{ Content, Language: "en" }],
});

export const nistCounts = (...counts) =>
  counts.map(([GpUnitId, Count, Type = "total", more = {}]) => ({ GpUnitId, Type, Count, ...more }));

export const nistUnit = (id, Type, ...ComposingGpUnitIds) => ({
  "@id": id,
  "@type": "ElectionResults.ReportingUnit",
  Name: text(id),
  Type,
  ComposingGpUnitIds,
});

export function nistReport({
  oak = nistCounts(
    ["North", 1200],
    ["North", 1000, "election-day"],
    ["North", 200, "absentee-mail"],
    ["South", 100],
    ["Pine", 1300],
  ),
  elm = nistCounts(["North", 150], ["South", 300], ["Pine", 450]),
  units = [
    nistUnit("Pine", "county", "North", "South"),
    nistUnit("North", "precinct"),
    nistUnit("South", "precinct"),
  ],
  contest = {},
} = {}) {
  const ContestSelection = [
    { "@id": "s1", CandidateIds: ["oak"], VoteCounts: oak },
    { "@id": "s2", CandidateIds: ["elm"], VoteCounts: elm },
  ];
  const election = {
    Candidate: [
      { "@id": "oak", BallotName: text("Oak"), PartyId: "p1" },
      { "@id": "elm", BallotName: text("Elm") },
    ],
    Contest: [
      {
        "@id": "c1",
        "@type": "ElectionResults.CandidateContest",
        Name: "Mayor",
        ElectionDistrictId: "Pine",
        VotesAllowed: 1,
        ContestSelection,
        ...contest,
      },
    ],
    ElectionScopeId: "Pine",
    StartDate: "2024-11-05",
    EndDate: "2024-11-05",
  };
  return {
    "@type": "ElectionResults.ElectionReport",
    Election: [election],
    GpUnit: units,
    Party: [{ "@id": "p1", Name: text("Party A") }],
  };
}

/** The XML form of a report in the JSON form. */
export function nistXml(value, tag = "ElectionReport") {
  if (Array.isArray(value))
    return tag.endsWith("Ids")
      ? nistXml(value.join(" "), tag)
      : value.map((item) => nistXml(item, tag)).join("\n");
  if (typeof value !== "object") return `<${tag}>${value}</${tag}>`;
  if (tag === "Text") return `<Text Language="${value.Language}">${value.Content}</Text>`;
  const { "@id": id, "@type": type, ...children } = value;
  const attributes = `${id ? ` ObjectId="${id}"` : ""}${type ? ` xsi:type="${type.split(".")[1]}"` : ""}`;
  return `<${tag}${attributes}>${Object.entries(children)
    .map(([name, child]) => nistXml(child, name))
    .join("")}</${tag}>`;
}

export const PLACES = lines(
  "County,Precinct,Polling Place,Street Address,City,Zip,Longitude,Latitude",
  "Pine,North 1,Oak School Gym,12 Oak Street,Oakville,16501,-77.5,41.25",
  "Pine,North 2,Oak School Library,12 OAK ST.,Oakville,16501,,",
  "Pine,South,Elm Hall,3 Elm Ave,Elmton,16502,-77.6,41.2",
);
