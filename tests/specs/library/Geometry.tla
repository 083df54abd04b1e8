---- MODULE Geometry ----
\* expect: ok
EXTENDS SVG
At(x, y) == [x |-> x, y |-> y]
ASSUME [n \in 1..4 |-> NodeOfRingNetwork(10, 20, 5, n, 4)] = <<At(10, 25), At(5, 20), At(9, 15), At(15, 20)>>
ASSUME [n \in 1..4 |-> NodeOfRingNetwork(0, 0, 100, n, 5)] = <<At(30, 95), At(-80, 58), At(-80, -58), At(30, -95)>>
\* In double precision, as TLC computes it, the sine of a whole turn is just below zero.
ASSUME NodeOfRingNetwork(0, 10, 400, 3, 3) = At(400, 9) /\ NodeOfRingNetwork(0, 0, 1000000, 1, 8) = At(707106, 707106)
ASSUME PointOnLine(At(0, 10), At(10, 0), 3) = At(3, 6) /\ PointOnLine(At(0, 0), At(-10, 0), 3) = At(-3, 0)

Layout(nodes, edges) == NodesOfDirectedMultiGraph(nodes, edges, [view_width |-> 100, view_height |-> 60])
ASSUME Layout(1..3, {<<3, 1>>, <<3, 2>>}) = <<At(25, 45), At(75, 45), At(50, 15)>>
ASSUME Layout(1..2, {<<1, 2>>, <<2, 1>>}) = <<At(50, 15), At(50, 45)>> /\ Layout({}, {}) = <<>>

ASSUME SVGElemToString(Group(<<SVGElem("text", [font_size |-> "9"], <<>>, "<<1>> & 'a'")>>, <<>>))
         = "<g><text font-size='9'>&lt;&lt;1&gt;&gt; &amp; &apos;a&apos;</text></g>"
ASSUME SVGElemToString(Svg([k \in {"a"} |-> {Group(<<>>, <<>>)}], <<>>)) = "<svg><g></g></svg>"
ASSUME SVGDoc(Group(<<>>, <<>>), 0, -1, 2, 3, <<>>).attrs.viewBox = "0 -1 2 3"
====
