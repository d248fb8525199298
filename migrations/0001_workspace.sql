-- A workspace holds one election. Ids never come back once deleted, so a stale reference cannot find a new row.

CREATE TABLE election (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  name TEXT NOT NULL DEFAULT '',
  jurisdiction TEXT NOT NULL DEFAULT '',
  demo INTEGER NOT NULL DEFAULT 0,
  last_backup_at TEXT,
  mail_share REAL,
  loss_share REAL NOT NULL DEFAULT 1,
  objective TEXT NOT NULL DEFAULT 'outcome',
  minimum_coverage REAL NOT NULL DEFAULT 0,
  time_limit REAL NOT NULL DEFAULT 20
) STRICT;
INSERT INTO election (id) VALUES (1);

CREATE TABLE days (
  date TEXT PRIMARY KEY,
  kind TEXT NOT NULL,
  share REAL,
  places TEXT -- JSON list of place ids; null for the usual ones
) STRICT;

CREATE TABLE imports (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL,
  file_name TEXT NOT NULL,
  sha256 TEXT NOT NULL UNIQUE,
  format TEXT NOT NULL,
  imported_at TEXT NOT NULL,
  election_date TEXT,
  CHECK ((kind = 'results') = (election_date IS NOT NULL))
) STRICT;

CREATE TABLE precincts (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
  county TEXT,
  name TEXT NOT NULL
) STRICT;
CREATE INDEX precincts_by_import ON precincts (import_id);

CREATE TABLE contests (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
  name TEXT NOT NULL,
  candidates TEXT NOT NULL, -- JSON list of { name, party }
  totals TEXT NOT NULL, -- this and every other list of votes: JSON, one number per candidate
  unplaced TEXT NOT NULL,
  unfit TEXT
) STRICT;

CREATE TABLE tallies (
  contest_id INTEGER NOT NULL REFERENCES contests ON DELETE CASCADE,
  precinct_id INTEGER NOT NULL REFERENCES precincts ON DELETE CASCADE,
  votes TEXT NOT NULL,
  mail TEXT,
  early TEXT
) STRICT;
CREATE INDEX tallies_by_contest ON tallies (contest_id);
CREATE INDEX tallies_by_precinct ON tallies (precinct_id);

CREATE TABLE places (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  import_id INTEGER REFERENCES imports ON DELETE CASCADE,
  name TEXT NOT NULL,
  address TEXT NOT NULL,
  region TEXT NOT NULL,
  latitude REAL,
  longitude REAL,
  kind TEXT NOT NULL,
  precincts TEXT NOT NULL -- JSON list of { name, county }
) STRICT;

-- A place id is "place:12", or "precinct:..." for a precinct that stands as its own polling place.
CREATE TABLE place_rules (
  place_id TEXT PRIMARY KEY,
  rule TEXT NOT NULL
) STRICT;

-- By name, so that decisions outlive the undoing and redoing of an import.
CREATE TABLE match_decisions (
  source TEXT NOT NULL, -- "places", or a past election's date
  precinct TEXT NOT NULL,
  targets TEXT NOT NULL, -- JSON list of today's precincts
  PRIMARY KEY (source, precinct)
) STRICT;

CREATE TABLE protected_contests (
  contest_id INTEGER PRIMARY KEY REFERENCES contests ON DELETE CASCADE,
  position INTEGER NOT NULL,
  weight REAL NOT NULL,
  margin REAL,
  uncertainty REAL,
  outside_votes TEXT NOT NULL, -- JSON: candidate to votes
  history TEXT NOT NULL -- JSON list of { importId, contestId, lineUp }: the user's choices in older elections
) STRICT;

CREATE TABLE resource_kinds (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE
) STRICT;

CREATE TABLE teams (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind_id INTEGER NOT NULL REFERENCES resource_kinds,
  name TEXT NOT NULL UNIQUE,
  contact TEXT NOT NULL,
  days_off TEXT NOT NULL -- JSON list of dates
) STRICT;

CREATE TABLE budgets (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  disruptions INTEGER NOT NULL,
  chosen INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE budget_lines (
  budget_id INTEGER NOT NULL REFERENCES budgets ON DELETE CASCADE,
  kind_id INTEGER NOT NULL REFERENCES resource_kinds ON DELETE CASCADE,
  day TEXT, -- null for every day that has no line of its own
  teams INTEGER NOT NULL
) STRICT;

CREATE TABLE schedules (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  budget_id INTEGER REFERENCES budgets ON DELETE SET NULL,
  created_at TEXT NOT NULL,
  inputs_hash TEXT NOT NULL,
  hash TEXT NOT NULL,
  body TEXT NOT NULL -- JSON: the whole schedule, with its own copy of the places
) STRICT;
CREATE TRIGGER schedules_never_change BEFORE UPDATE OF id, created_at, inputs_hash, hash, body ON schedules
BEGIN SELECT RAISE(ABORT, 'a schedule never changes'); END;

CREATE TABLE seals (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  salt TEXT NOT NULL,
  proof TEXT NOT NULL, -- an empty text under the key, to tell a wrong passphrase
  active INTEGER NOT NULL
) STRICT;

CREATE TABLE draws (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  day TEXT NOT NULL,
  schedule_id INTEGER NOT NULL REFERENCES schedules,
  drawn_at TEXT NOT NULL,
  operator TEXT NOT NULL,
  source TEXT NOT NULL,
  commitment TEXT NOT NULL,
  redraw_reason TEXT,
  revealed_at TEXT,
  seal_id INTEGER REFERENCES seals,
  deployment TEXT NOT NULL -- JSON, encrypted where seal_id is set
) STRICT;
CREATE TRIGGER draws_never_change
BEFORE UPDATE OF id, day, schedule_id, drawn_at, operator, source, commitment, redraw_reason ON draws
BEGIN SELECT RAISE(ABORT, 'a draw never changes'); END;
CREATE TRIGGER draws_stay BEFORE DELETE ON draws
BEGIN SELECT RAISE(ABORT, 'a draw stays on record'); END;

CREATE TABLE log (
  number INTEGER PRIMARY KEY,
  at TEXT NOT NULL,
  operator TEXT NOT NULL,
  event TEXT NOT NULL,
  detail TEXT NOT NULL,
  hash TEXT NOT NULL
) STRICT;
CREATE TRIGGER log_never_changes BEFORE UPDATE ON log
BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
CREATE TRIGGER log_stays BEFORE DELETE ON log
BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
