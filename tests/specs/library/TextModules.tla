---- MODULE TextModules ----
\* expect: ok
EXTENDS Naturals, Sequences, GraphViz, HTML, ShiViz, DifferentialEquations, CBOR
ASSUME DotDiGraph([node |-> {5, 6}, edge |-> {<<6, 5>>}], LAMBDA n : n * 2, LAMBDA e : "go")
         = "digraph MyGraph {1[label=10];2[label=12];2->1[label=\"go\"];}"
ASSUME HTMLFill("a?b?", << <<"?", "1">>, <<"?", "2">> >>) = "a1b2" /\ HTMLBody("") = "<body>\n\n</body>"
ASSUME HTMLCircle("c", <<"red">>, HTMLSize("1px", "2px"), <<HTMLText("t", "hi"), HTMLNewLine>>)
         = "<div id=\"c\" class=\"default_box default_circle red\" style=\"width: 1px; height: 2px;\">\n"
             \o "<span id=\"t\">\nhi\n</span>\n<br>\n</div>"
====
