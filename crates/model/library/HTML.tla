---- MODULE HTML ----
\* Markup as strings, the same as the community module of this name gives. The page never shows it as HTML.
LOCAL INSTANCE SequencesExt

LOCAL Join(parts, gap) == FoldLeft(LAMBDA text, part : IF text = "" THEN part ELSE text \o gap \o part, "", parts)
LOCAL Lines(parts) == Join(parts, "\n")
LOCAL Pair(name, value) == " " \o name \o "=\"" \o value \o "\""
LOCAL Element(tag, attributes, inside) == Lines(<<"<" \o tag \o attributes \o ">", inside, "</" \o tag \o ">">>)

HTMLFill(template, pairs) == FoldLeft(LAMBDA text, pair : ReplaceFirstSubSeq(pair[2], pair[1], text), template, pairs)
HTMLNewLine == "<br>"

HTMLAttribute(name, value) == name \o ": " \o value \o ";"
HTMLClass(selector, attributes) == Lines(<<selector \o " {", Lines(attributes), "}">>)
HTMLSize(width, height) == HTMLAttribute("width", width) \o " " \o HTMLAttribute("height", height)
HTMLFlexCenterAttributes == "display: flex;\nalign-items: center;\njustify-content: center;"
HTMLDefaultStyle ==
  ".default_grid {\ndisplay: grid;\n}\n.default_box {\nborder: 1px solid black;\n}\n.default_circle {\nborder-radius: 50%;\n}"
HTMLStyleSheet(classes) == Element("style", Pair("type", "text/css"), HTMLDefaultStyle \o "\n" \o Lines(classes))

HTMLLink(file, relation) == "<link" \o Pair("href", file) \o Pair("rel", relation) \o "/>"
HTMLScriptFile(file) == "<script" \o Pair("src", file) \o "></script>"
HTMLScript(lines) == Element("script", "", Lines(lines))
HTMLHeader(title, links, classes) ==
  Element("head", "", Lines(<<"<meta charset=\"UTF-8\">\n<title>" \o title \o "</title>", Lines(links), HTMLStyleSheet(classes)>>))
HTMLBody(inside) == Element("body", "", inside)
HTMLDocument(head, body, scripts) == Lines(<<"<!DOCTYPE html>\n<html>", head, body, Lines(scripts), "</html>">>)

LOCAL Classes(first, others) == Pair("class", first \o " " \o Join(others, " "))
HTMLFrame(id, parts) == Element("div", Pair("id", id), Lines(parts))
HTMLGridContainer(id, classes, parts) == Element("div", Pair("id", id) \o Classes("default_grid", classes), Lines(parts))
HTMLBox(id, classes, size, parts) ==
  Element("div", Pair("id", id) \o Classes("default_box", classes) \o Pair("style", size), Lines(parts))
HTMLCircle(id, classes, size, parts) == HTMLBox(id, Cons("default_circle", classes), size, parts)
HTMLText(id, text) == Element("span", Pair("id", id), text)
HTMLSVG(id, view, size, drawing) == Element("svg", Pair("id", id) \o Pair("viewBox", view) \o Pair("style", size), drawing)

LOCAL ById(id) == "document.getElementById(\"" \o id \o "\")"
HTMLJSLineElems(from, to) == ById(from) \o ", " \o ById(to)
LOCAL Leader(from, to, colour, size, gap, more) ==
  "new LeaderLine(" \o HTMLJSLineElems(from, to) \o gap \o "{color: '" \o colour \o "', size: " \o size \o more \o "})"
HTMLJSLine(from, to, colour, size) == Leader(from, to, colour, size, ", ", "")
HTMLJSLineDash(from, to, colour, size) == Leader(from, to, colour, size, ",  ", ", dash: true")
HTMLJSKeyListener(handlers) ==
  "window.onkeyup = function(event) {\nlet key = event.key.toUpperCase();\n" \o Lines(handlers) \o "\n}"
HTMLJSNavigationKey(key, file) == "if(key == '" \o key \o "'){\nwindow.location.replace(\"" \o file \o "\");\n}"
====
