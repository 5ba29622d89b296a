rule.input: Input
rule.analysis-failed: Design in the analysis program
rule.analysis: Analysis results
rule.required-steel: Bars that the analysis program requires
rule.required-stirrups: Stirrups that the analysis program requires
rule.required-hoops: Torsion hoops that the analysis program requires

input.place: "{place}"
input.heading-unknown: "The heading “{heading}” is not understood, so its cells are not used."
input.heading-misspelt: "The heading “{heading}” is not understood, so its cells are not used; did you mean “{nearest}”?"
input.no-heading: "These cells have no heading, so they are not used."
input.note-not-read: "The note “{text}” is not read; put what it says in a column or on the project sheet."
input.setting-unknown: "“{name}” is not a known setting, so it is not used."
input.taken-as-deformed: "A diameter with no letter is taken as a deformed bar (D); write P8 for a plain one."
input.zone-empty: "“{name}” is not given for every zone, so {value} is used where it is missing."
input.mostly-tension: "Most of these axial forces are negative, which here is tension; if they are an analysis program's, change their signs."
input.storey-range: "“{name}” is taken as one storey; give the number of storeys under the heading “repeat”."
input.failed: "The analysis program failed {frame} in {file}: “{reason}”. Mend the model and export it again."
input.program-warning: "The analysis program warns of {frame} in {file}: “{reason}”."
input.source: "Taken from {frames} in {file}."
input.source-combinations: "Taken from {frames} in {file}; load combinations: {count}."
input.cases-by-name: "{file} does not say which cases are combinations, so {used} were chosen by their names and {left} left out; list them under “combinations”."
input.beam-axial: "{frame} also carries an axial force of {force:.0f} kN, which is not checked in a beam."
input.beam-sideways: "{frame} also bends sideways by {moment:.0f} kNm, which is not checked in a beam."
input.column-torsion: "{frame} also carries a torsion of {moment:.0f} kNm, which is not checked in a column."
input.other-height: "{frame} has stations up to {length:.0f} mm, but the storey is {height:.0f} mm high; check that it is the right frame."

cure.required-steel: "Add bars; a bar counts only as far as it is developed."
cure.required-hoops: "Use closer or thicker hoops; crossties do not resist torsion."

note.required-steel: "The areas are the analysis program's, and hold only for the section, cover and grades of its model."
note.not-in-export: "Not checked: the exported tables do not give this area."
