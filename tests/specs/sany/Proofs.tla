---- MODULE Proofs ----
\* expect: ok
VARIABLE x
Init == x = TRUE
Next == x' = x
THEOREM Rule == ASSUME NEW a PROVE a = a
Misused == ~Rule  \* warning: `Rule` is an ASSUME ... PROVE, not an expression
THEOREM ASSUME NEW a \in <>x PROVE b  \* warning: this is a temporal formula
\* says: `b` is not defined
THEOREM ASSUME NEW ACTION A PROVE A'  \* warning: only a state function can be primed
USE DEF Nxet  \* warning: `Nxet` is not defined | TLC refuses this
USE DEF x  \* warning: this is not the name of a definition
USE MODULE Nowhere  \* warning: the spec does not use a module `Nowhere`
HIDE Init  \* warning: this is not the name of a fact
THEOREM Init
<1>1. CASE x BY <1>2  \* warning: there is no step `<1>2` here
<1>2. ~<1>1  \* warning: the step `<1>1` is not an expression
<1>2. TRUE  \* warning: there is already a step `<1>2`
<1>3. USE Rule
<1>4. PICK p \in x : <>p BY Init(1)  \* warning: this part of a PICK step is not a constant
\* says: `Init` has no parameters but is given 1 argument
<1>5. TAKE p  \* warning: `p` is already defined
<1>6. ASSUME NEW own PROVE own BY <1>3  \* warning: this step states no fact
<*>last. QED BY own  \* warning: a step with the level `<*>` or `<+>` has a name
\* says: `own` is not defined
THEOREM []Init
<1> HAVE x  \* warning: this part of a HAVE step is not a constant
<1> QED
  <2> CASE Init  \* warning: this part of a CASE step is not a constant
  <2> QED
====
