export interface NameGroup {
  first: string[];
  last: string[];
  offices: string[];
  /** Where a country keeps numbers for fiction, these are from that range. `#` is any digit. */
  phone: string;
}

const group = (first: string, last: string, offices: string, phone: string): NameGroup => ({
  first: first.split(", "),
  last: last.split(", "),
  offices: offices.split(", "),
  phone,
});

/** A name in another script is followed by the spelling that its owner's email address uses. */
export const nameGroups: NameGroup[] = [
  group(
    "Amelia, Oliver, Harriet, Callum, Siobhán, Rhys, Imogen, Niamh, Thomas, Freya, Declan, Eleanor, Owen, Maeve",
    "Whitaker, O'Neil, Pemberton, MacLeod, Ashworth, Llewellyn, Fairbanks, Gallagher, Holloway, Sinclair, Brennan, Thorne",
    "London, Manchester, Dublin",
    "+44 20 7946 0###",
  ),
  group(
    "Jürgen, Annika, Matthias, Lena, Sören, Katrin, Tobias, Marlene, Felix, Birgit, Jonas, Ute",
    "Müller, Schäfer, Weiß, Brandt, Köhler, Lindemann, Vogt, Krüger, Hartmann, Böhm, Albrecht, Neumann",
    "Berlin, München, Zürich",
    "+49 30 23125 ###",
  ),
  group(
    "Émile, Chloé, François, Maëlle, Benoît, Anaïs, Théo, Hélène, Rémi, Camille, Loïc, Inès",
    "Lefèvre, Moreau, Bélanger, Rousseau, Girard, de Villiers, Marchand, Côté, Fontaine, Perrin, Lemaître, Renaud",
    "Paris, Lyon, Montréal",
    "+33 1 99 00 ## ##",
  ),
  group(
    "José, Lucía, Andrés, Ximena, João, Beatriz, Iñaki, Marisol, Tomás, Conceição, Rafael, Pilar",
    "Núñez, García, Peña, Gonçalves, Ibáñez, Araújo, Castillo, Domínguez, Simões, Vázquez, Carvalho, Ortega",
    "Madrid, Lisboa, São Paulo",
    "+1 305 555 01##",
  ),
  group(
    "Łukasz, Zofia, Jiří, Eliška, Wojciech, Réka, Ștefan, Małgorzata, Zoltán, Ivana",
    "Nowak, Wójcik, Kovač, Szabó, Popescu, Woźniak, Horváth, Kaczmarek, Petrović, Mazur",
    "Kraków, Praha, Berlin",
    "+49 69 90009 ###",
  ),
  group(
    "Søren, Åsa, Björn, Ingrid, Eero, Saga, Mikkel, Aino, Henrik, Solveig",
    "Lindqvist, Sørensen, Mäkinen, Åberg, Nyström, Halvorsen, Kjær, Virtanen, Dahl, Ekström",
    "Stockholm, København",
    "+46 8 465 004 ##",
  ),
  group(
    "Priya, Arjun, Ananya, Rohan, Meera, Vikram, Kavya, Imran, Divya, Sanjay, Farah, Nikhil",
    "Iyer, Banerjee, Reddy, Kapoor, Nair, Chaudhry, Deshpande, Mehta, Krishnan, Bhatt, Rao, Siddiqui",
    "Bengaluru, London",
    "+44 161 496 0###",
  ),
  group(
    "Chidi, Amara, Kwame, Zanele, Tunde, Wanjiru, Abena, Sipho, Ngozi, Ousmane",
    "Okafor, Mensah, Dlamini, Adeyemi, Kamau, Diallo, Nkosi, Boateng, Eze, Mwangi",
    "Lagos, Nairobi, London",
    "+44 113 496 0###",
  ),
  group(
    "Layla, Omar, Elif, Çağrı, Yasmin, Karim, Noor, Emre, Dariush, Ayşe",
    "Haddad, Yılmaz, Al-Farsi, Öztürk, Mansour, Şahin, Khoury, Rahimi, Aydın, Nasser",
    "İstanbul, Dubai",
    "+49 89 99998 ###",
  ),
  group(
    "Linh, Đức, Hương, Minh, Thảo, Quân",
    "Nguyễn, Trần, Phạm, Lê, Hoàng, Võ",
    "Hà Nội, Singapore",
    "+61 2 5550 ####",
  ),
  group(
    "Mei, Wei, Jia, Hao, Xin, Jun, Ling",
    "Chen, Zhang, Liu, Huang, Tan, Wong, Zhao",
    "Singapore, Toronto",
    "+1 416 555 01##",
  ),
  group(
    "Haruto, Yui, Kenji, Aoi, Ren, Naoko, Sora, Emi",
    "Tanaka, Satō, Watanabe, Kobayashi, Itō, Nakamura, 山本=Yamamoto, 松田=Matsuda",
    "Tōkyō",
    "+61 3 7010 ####",
  ),
  group(
    "Олена=Olena, Тарас=Taras, Ірина=Iryna, Andrii, Oksana, Dmytro",
    "Шевченко=Shevchenko, Коваль=Koval, Bondar, Melnyk, Tkachenko, Lysenko",
    "Kraków, Berlin",
    "+49 40 66969 ###",
  ),
];
