---- MODULE Draw ----
\* Parts for pictures that follow the page's theme; docs/animation.md describes each.
\* A point is a record [x, y]. A tone is "plain", "accent", "good", "warn" or "bad".
EXTENDS SVG

\* Words and colours

Show(value) ==
  LET text == ToString(value) IN IF SubSeq(text, 1, 1) = "\"" THEN value ELSE text
Words(values) ==
  FoldLeft(LAMBDA text, value : text \o Show(value), "", values)

Colour(name) == "var(--" \o name \o ")"
Hue(n) == Colour("p" \o ToString(n % 6))
LOCAL Strong(tone) == Colour(IF tone = "plain" THEN "muted" ELSE tone)
LOCAL Pale(tone) == Colour(IF tone = "plain" THEN "panel" ELSE tone \o "-soft")

\* Putting parts together

Point(x, y) == [x |-> x, y |-> y]
Styled(attributes, element) == [element EXCEPT !.attrs = attributes @@ @]
When(condition, parts) == IF condition THEN parts ELSE <<>>
Moving(id, at, parts) ==
  Group(parts, [id |-> Show(id), transform |-> Words(<<"translate(", at.x, " ", at.y, ")">>)])

LOCAL Path(steps, attributes) == SVGElem("path", [d |-> Words(steps)] @@ attributes, <<>>, "")
LOCAL Tip(tone) ==
  SVGElem("marker",
          [id |-> "tip-" \o tone, viewBox |-> "0 0 10 10", refX |-> "7", refY |-> "5",
           markerWidth |-> "5", markerHeight |-> "5", orient |-> "auto"],
          <<Path(<<"M0 0L10 5L0 10z">>, [fill |-> Strong(tone)])>>, "")

Canvas(width, height, parts) ==
  Svg(<<SVGElem("defs", <<>>, <<Tip("plain"), Tip("accent"), Tip("good"), Tip("warn"), Tip("bad")>>, ""), parts>>,
      [viewBox |-> Words(<<"0 0 ", width, " ", height>>)])

\* Text is centred on its point, and a box is given by its top left corner.

Label(x, y, value) ==
  Text(x, y + 5, Show(value), [text_anchor |-> "middle", font_size |-> "15", fill |-> Colour("ink")])
Note(x, y, value) == Styled([font_size |-> "14", fill |-> Colour("muted")], Label(x, y, value))
Bold(text) == Styled([font_weight |-> "600"], text)
FlushLeft(text) == Styled([text_anchor |-> "start"], text)

Box(x, y, width, height, tone) ==
  Rect(x, y, width, height, [rx |-> "8", fill |-> Pale(tone), stroke_width |-> "1.5",
                             stroke |-> IF tone = "plain" THEN Colour("line") ELSE Strong(tone)])
Banner(x, y, width, text, tone) ==
  <<Box(x, y, width, 30, tone), Bold(Label(x + width \div 2, y + 15, text))>>
Cell(x, y, name, value) ==
  <<Box(x - 28, y - 20, 56, 40, "plain"),
    Styled([font_size |-> "20"], Bold(Label(x, y + 2, value))),
    Note(x, y + 34, name)>>

\* Things that move

Token(id, at, name, hue) ==
  Moving(id, at, <<Circle(0, 0, 14, [fill |-> Hue(hue), stroke |-> Colour("paper"), stroke_width |-> "2"]),
                   Styled([fill |-> Colour("paper"), font_size |-> IF Len(Show(name)) > 1 THEN "13" ELSE "15"],
                          Bold(Label(0, 0, name)))>>)
Chip(id, at, text, tone) ==
  Moving(id, at, <<Styled([rx |-> "6", stroke |-> Strong(tone)], Box(-25, -12, 50, 24, tone)), Label(0, 0, text)>>)
Flag(id, x, y, isUp, hue) ==
  <<Line(x, y - 30, x, y + 20, [stroke |-> Colour("muted"), stroke_width |-> "2", stroke_linecap |-> "round"]),
    Moving(id, Point(x + 1, IF isUp THEN y - 30 ELSE y),
           <<Path(<<"M0 0L30 10L0 20z">>, [fill |-> Hue(hue), fill_opacity |-> IF isUp THEN "1" ELSE "0.1",
                                           stroke |-> Hue(hue), stroke_linejoin |-> "round"])>>)>>

\* Process tracks. A stop is a tuple: a label, then the lines of text to write above it.

LOCAL IndexOf(value, seq) == SelectInSeq(seq, LAMBDA other : other = value)
Course(x, y, width, height, stops, processes) ==
  LET lines == FoldLeft(LAMBDA most, stop : IF Len(stop) > most THEN Len(stop) ELSE most, 1, stops) - 1
      head == 10 + 16 * lines
  IN  [x |-> x, y |-> y, height |-> height, stops |-> stops, order |-> SetToSeq(processes), head |-> head,
       step |-> width \div Len(stops), lane |-> (height - head) \div Cardinality(processes)]

\* A label that is no stop lies at the left edge, so that a picture outlives an edit of the algorithm.
LOCAL StopOf(course, label) == SelectInSeq(course.stops, LAMBDA stop : stop[1] = label)
LOCAL StopX(course, i) == IF i = 0 THEN course.x + 6 ELSE course.x + course.step * i - course.step \div 2
LOCAL LaneY(course, n) == course.y + course.head + course.lane * n - course.lane \div 2
Spot(course, process, label) ==
  Point(StopX(course, StopOf(course, label)), LaneY(course, IndexOf(process, course.order)))

Zone(course, label, tone) ==
  Styled([id |-> "zone " \o Show(label)],
         Box(StopX(course, StopOf(course, label)) - course.step \div 2 + 2, course.y,
             course.step - 4, course.height, tone))
Lanes(course) ==
  <<[i \in DOMAIN course.stops |-> [line \in 2..Len(course.stops[i]) |->
       Note(StopX(course, i), course.y + 16 * line - 18, course.stops[i][line])]],
    [n \in DOMAIN course.order |->
       <<Line(StopX(course, 1), LaneY(course, n), StopX(course, Len(course.stops)), LaneY(course, n),
              [stroke |-> Hue(n - 1), stroke_width |-> "2", opacity |-> "0.35"]),
         [i \in DOMAIN course.stops |->
            Circle(StopX(course, i), LaneY(course, n), 4,
                   [fill |-> Colour("paper"), stroke |-> Hue(n - 1), stroke_width |-> "1.5"])]>>]>>
Runners(course, labels) ==
  [n \in DOMAIN course.order |->
     LET process == course.order[n]
         at == Spot(course, process, labels[process])
     IN  <<Token(<<"process", process>>, at, process, n - 1),
           When(StopOf(course, labels[process]) = 0, FlushLeft(Note(at.x, at.y + 24, labels[process])))>>]

\* Queues and tables

\* The second of two equal items in a sequence is told from the first by its count.
Identity(items, i) == <<items[i], Cardinality({j \in 1..i : items[j] = items[i]})>>
Queue(id, x, y, slots, items) ==
  <<Box(x, y, 54 * (IF Len(items) > slots THEN Len(items) ELSE slots) + 6, 34, "plain"),
    [i \in DOMAIN items |-> Chip(<<id, Identity(items, i)>>, Point(x + 54 * i - 24, y + 17), items[i], "accent")]>>
Table(x, y, columnWidth, rows) ==
  [r \in DOMAIN rows |->
     <<Line(x, y + 26 * r, x + columnWidth * Len(rows[r]), y + 26 * r, [stroke |-> Colour("line")]),
       [c \in DOMAIN rows[r] |->
          LET Entry(a, b, value) == IF r = 1 THEN Note(a, b, value) ELSE Label(a, b, value)
          IN  Entry(x + columnWidth * c - columnWidth \div 2, y + 26 * r - 13, rows[r][c])]>>]

\* Graphs. Every arrow is one cubic curve, so that any can glide into any other.

LOCAL Distance(a, b) ==
  LET square == (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)
  IN  FoldLeft(LAMBDA root, round : (root + square \div root + 1) \div 2, 256, [round \in 1..10 |-> round])
LOCAL Towards(a, b, length) ==
  LET whole == Distance(a, b) IN Point(a.x + ((b.x - a.x) * length) \div whole, a.y + ((b.y - a.y) * length) \div whole)
LOCAL Curve(id, a, b, c, d, tone) ==
  Path(<<"M", a.x, " ", a.y, "C", b.x, " ", b.y, " ", c.x, " ", c.y, " ", d.x, " ", d.y>>,
       [id |-> Show(id), fill |-> "none", stroke |-> Strong(tone), stroke_width |-> "2",
        marker_end |-> "url(#tip-" \o tone \o ")"])

Arrow(id, from, to, tone) == Curve(id, from, from, PointOnLine(from, to, 2), to, tone)
\* From the rim of one node to that of another. It bows to its left by `bend` percent of its length.
Edge(id, from, to, bend, tone) ==
  LET Control(thirds) == Point(from.x + ((to.x - from.x) * thirds) \div 3 + ((to.y - from.y) * bend) \div 100,
                               from.y + ((to.y - from.y) * thirds) \div 3 - ((to.x - from.x) * bend) \div 100)
      b == IF from = to THEN Point(from.x - 30 - bend \div 2, from.y - 45 - bend) ELSE Control(1)
      c == IF from = to THEN Point(from.x + 30 + bend \div 2, from.y - 45 - bend) ELSE Control(2)
  IN  Curve(id, Towards(from, b, 20), b, c, Towards(to, c, 24), tone)
Vertex(id, at, name, fill, ink) ==
  Moving(id, at, <<Circle(0, 0, 20, [fill |-> fill, stroke |-> Colour("ink"), stroke_width |-> "2"]),
                   Styled([fill |-> ink, font_size |-> "16"], Bold(Label(0, 0, name)))>>)
Ring(x, y, radius, nodes) ==
  LET order == SetToSeq(nodes)
      count == Len(order)
      \* Thousandths around the origin keep a rounding error from moving a node by a whole unit.
      Offset(node) == NodeOfRingNetwork(0, 0, 1000 * radius, 4 * (IndexOf(node, order) - 1) + 3 * count, 4 * count)
  IN  [node \in nodes |-> Point(x + Offset(node).x \div 1000, y + Offset(node).y \div 1000)]
Network(places, edges, Tone(_)) ==
  <<[edge \in edges |-> Edge(<<"edge", edge>>, places[edge[1]], places[edge[2]], 12, "plain")],
    [node \in DOMAIN places |-> Vertex(<<"node", node>>, places[node], node, Pale(Tone(node)), Colour("ink"))]>>
====
