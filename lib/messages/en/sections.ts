export default {
  person: "Person",
  job: "Job",
  dates: "Dates",
  more: "More",
  profile: "Profile",
  access: "Access",
  rights: "Rights",
  partners: "Partners",
  xml: "XML",
} as const;
