translations = i18n.gettext('counterpoise', preset: 'glib', args: ['--no-location', '--no-wrap'])[0]
alias_target('translations', translations)
