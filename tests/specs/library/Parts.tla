---- MODULE Parts ----
\* expect: ok
EXTENDS Draw
ASSUME Words(<<"a ", 1, " ", <<"b">>, "">>) = "a 1 <<\"b\">>" /\ Hue(7) = "var(--p1)"
ASSUME Moving(<<"p", 1>>, Point(3, -4), <<>>).attrs = [id |-> "<<\"p\", 1>>", transform |-> "translate(3 -4)"]
ASSUME Styled([fill |-> "red"], Label(0, 0, 1)).attrs.fill = "red"

Track == Course(0, 0, 200, 110, << <<"a">>, <<"b">> >>, {"p", "q"})
ASSUME Spot(Track, "p", "a") = Point(50, 35) /\ Spot(Track, "q", "b") = Point(150, 85)
ASSUME Spot(Track, "p", "elsewhere").x < 50

\* An item keeps its id as it moves up a queue, and equal items have different ids.
Ids(items) == [i \in DOMAIN items |-> Queue("q", 0, 0, 3, items)[2][i].attrs.id]
ASSUME Ids(<<7, 8>>)[2] = Ids(<<8>>)[1] /\ Ids(<<7, 7>>)[1] # Ids(<<7, 7>>)[2]

ASSUME Table(0, 0, 40, << <<"k", "v">>, <<1, TRUE>> >>)[2][2][2].innerText = "TRUE"
ASSUME Ring(0, 0, 10, 1..2) = <<Point(0, -10), Point(0, 10)>>
ASSUME Edge("e", Point(0, 0), Point(300, 0), 0, "plain").attrs.d \in
         {"M" \o ToString(x) \o " 0C100 0 200 0 276 0" : x \in 19..20}
ASSUME LET drawn == Network(Ring(0, 0, 50, 1..2), {<<1, 1>>, <<1, 2>>}, LAMBDA n : "plain")
       IN  drawn[1][<<1, 1>>].name = "path" /\ drawn[2][2].children[2].innerText = "2"
====
