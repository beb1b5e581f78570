-- The source of nursery.sqlite: sqlite3 nursery.sqlite < nursery.sql
PRAGMA page_size = 512;

CREATE TABLE Fruit (FruitId INTEGER PRIMARY KEY, Name TEXT);
CREATE TABLE Variety (VarietyId INTEGER PRIMARY KEY, Name TEXT, FruitId INTEGER REFERENCES Fruit);
CREATE TABLE Customer (CustomerId INTEGER PRIMARY KEY, Name TEXT, Country TEXT);
CREATE TABLE Sale (
  SaleId INTEGER PRIMARY KEY,
  CustomerId INTEGER REFERENCES Customer,
  VarietyId INTEGER REFERENCES Variety,
  Trees INTEGER,
  Amount REAL
);
CREATE TABLE Shape (ShapeId INTEGER PRIMARY KEY, Name TEXT);
CREATE TABLE TrainedAs (
  VarietyId INTEGER REFERENCES Variety,
  ShapeId INTEGER REFERENCES Shape,
  PRIMARY KEY (VarietyId, ShapeId)
);

INSERT INTO Fruit VALUES (1, 'Apple'), (2, 'Pear'), (3, 'Plum');
INSERT INTO Variety VALUES (1, 'Discovery', 1), (2, 'Egremont Russet', 1), (3, 'Conference', 2), (4, 'Victoria', 3);
INSERT INTO Customer VALUES (1, 'Maren Holt', 'Norway'), (2, 'Luc Perrin', 'France'), (3, 'Inès Aubry', 'France');
INSERT INTO Sale VALUES
  (1, 1, 1, 2, 68), (2, 2, 3, 6, 228), (3, 2, 2, 1, 36.5), (4, 3, 3, 2, 76),
  (5, 1, 4, 1, 41), (6, 3, 4, 3, 123), (7, 1, 2, 4, 146);
INSERT INTO Shape VALUES (1, 'Espalier'), (2, 'Fan');
INSERT INTO TrainedAs VALUES (1, 1), (3, 1), (4, 2);
