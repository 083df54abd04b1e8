---- MODULE Drawings ----
\* expect: ok
EXTENDS SVG, Toolbox
Dot == Circle(1, 2, 3, [fill |-> "red"])
ASSUME Dot = [name |-> "circle", attrs |-> [cx |-> "1", cy |-> "2", r |-> "3", fill |-> "red"], children |-> <<>>, innerText |-> ""]
ASSUME Line(1, 2, 3, 4, <<>>).attrs.y2 = "4" /\ Rect(0, 0, 5, 6, <<>>).attrs.height = "6"
ASSUME Image(0, 0, 1, 1, "a.png", <<>>).attrs["xlink:href"] = "a.png" /\ Text(0, 0, "hi", <<>>).innerText = "hi"
ASSUME Svg(<<Group(<<Dot>>, <<>>)>>, <<>>).children[1].children = <<Dot>>
====
