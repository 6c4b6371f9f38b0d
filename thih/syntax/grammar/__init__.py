"""The grammar of the Report's chapter 10, as parsy parsers over tokens."""
