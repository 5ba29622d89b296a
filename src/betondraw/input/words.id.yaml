rule.input: Masukan
rule.analysis-failed: Desain dalam program analisis
rule.analysis: Hasil analisis
rule.required-steel: Tulangan perlu menurut program analisis
rule.required-stirrups: Sengkang perlu menurut program analisis
rule.required-hoops: Sengkang torsi perlu menurut program analisis

input.place: "{place}"
input.heading-unknown: "Judul “{heading}” tidak dikenali, sehingga isinya tidak dipakai."
input.heading-misspelt: "Judul “{heading}” tidak dikenali, sehingga isinya tidak dipakai; mungkin maksudnya “{nearest}”?"
input.no-heading: "Sel-sel ini tidak berjudul, sehingga tidak dipakai."
input.note-not-read: "Catatan “{text}” tidak dibaca; tulis isinya dalam kolom tabel atau pada lembar proyek."
input.setting-unknown: "“{name}” bukan pengaturan yang dikenal, sehingga tidak dipakai."
input.taken-as-deformed: "Diameter tanpa huruf dianggap tulangan ulir (D); tulis P8 untuk tulangan polos."
input.zone-empty: "“{name}” tidak diisi untuk semua daerah, sehingga {value} dipakai pada daerah yang kosong."
input.mostly-tension: "Sebagian besar gaya aksial ini negatif, yang di sini berarti tarik; jika berasal dari program analisis, balik tandanya."
input.storey-range: "“{name}” dianggap satu lantai; isi banyaknya lantai di bawah judul “jumlah lantai”."
input.failed: "Program analisis menyatakan {frame} dalam {file} gagal: “{reason}”. Perbaiki model lalu ekspor ulang."
input.program-warning: "Program analisis memberi peringatan untuk {frame} dalam {file}: “{reason}”."
input.source: "Diambil dari {frames} dalam {file}."
input.source-combinations: "Diambil dari {frames} dalam {file}; kombinasi beban: {count}."
input.cases-by-name: "{file} tidak menyebut mana yang kombinasi beban, sehingga {used} dipilih menurut namanya dan {left} ditinggalkan; sebutkan di “combinations”."
input.beam-axial: "{frame} juga memikul gaya aksial {force:.0f} kN, yang tidak diperiksa pada balok."
input.beam-sideways: "{frame} juga memikul momen sumbu lemah {moment:.0f} kNm, yang tidak diperiksa pada balok."
input.column-torsion: "{frame} juga memikul torsi {moment:.0f} kNm, yang tidak diperiksa pada kolom."
input.other-height: "{frame} mempunyai stasiun sampai {length:.0f} mm, padahal tinggi lantai {height:.0f} mm; periksa apakah elemennya benar."

cure.required-steel: "Tambah tulangan; batang hanya dihitung sejauh ia tersalurkan."
cure.required-hoops: "Rapatkan atau perbesar sengkang tertutup; ikat silang tidak menahan torsi."

note.required-steel: "Luas perlu berasal dari program analisis, dan hanya berlaku untuk penampang, selimut, dan mutu dalam modelnya."
note.not-in-export: "Tidak diperiksa: tabel ekspor tidak memuat luas ini."
